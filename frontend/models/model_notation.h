/* The notation in which the table of models describes a function, and its interpreter.
 *
 * The arguments are words, one for each. A final `?` lets a pointer be null, and a final `!` says
 * that the input can be long enough to fill it.
 *
 *   i        an integer                      d  any number
 *   p        a pointer that is not followed  .  anything
 *   s, s(N)  a string, of which at most N bytes are read
 *   r(N)     N bytes are read                u(N)  up to N bytes are read
 *   w(N)     N bytes are written             m(N)  up to N bytes may be written
 *   t(N)     as m(N), and on success they hold a string
 *   h, x     a stream that is used, or closed
 *   D, X     a descriptor that is used, or closed
 *   e        gets a pointer into the first argument
 *   o        on success, gets a pointer to memory of the library's
 *   k        the library keeps the pointer
 *   l        lent, as to an unknown function
 *   f        a format of printf; F if the length of its output is needed
 *   c        a format of scanf
 *   v        the va_list of the format before it. Without one, any arguments may follow a format
 *   ...      any further arguments; the pointers among them are lent
 *
 * N is a product of: a constant, `$2` for the second argument, `@2` for the integer that it points
 * to, `T` for the size of what the parameter points to, and `A` for that of an address of the
 * family in the first argument. Without N, it is `T`.
 *
 * The result is one of these:
 *
 *   void, exit         none that matters; the program ends
 *   number, pointer    one that is unknown, or that the model's code gives
 *   LOW..HIGH          a number. A bound that is left out is the type's. HIGH may be `$2`, or `#1`
 *                      for the length of the first argument
 *   pick LOW..HIGH     the same, and a failing run may pick it
 *   text LOW..HIGH     the same, and the contents of the arguments decide it
 *   $1                 the first argument
 *   block              a new block from the model's code, or null
 *   handle             a new stream, or null as from a failed allocation
 *   descriptor         a new descriptor
 *   string             a string of the library's, to be read only
 *   static(N)          the library's one buffer for this row; a string if it is of characters
 *   outside            memory of the library's, whose proper use is assumed
 *
 * It may be followed by `or X`, a failure that gives X, which is a number, `null`, or `error` for
 * any number but 0. With `rarely X`, no failing run picks the failure, and a proof covers it
 * if the function tests the result and otherwise assumes that there is none. */
#ifndef HP_MODEL_NOTATION_H
#define HP_MODEL_NOTATION_H

#include "frontend/models/model_effects.h"

typedef struct {
    const char *names; /* separated by spaces; one that ends in '*' is a prefix */
    const char *arguments;
    const char *result;
    hp_value (*lower)(hp_use *u); /* if given, it follows the arguments and makes the result */
} hp_model;

/* How many arguments it takes; with `*more` set, at least. */
unsigned hp_model_arity(const hp_model *model, bool *more);

bool hp_model_gives_pointer(const hp_model *model);

/* Whether the types in `call` are those that the model is for. */
bool hp_model_fits(const hp_model *model, const hp_call *call);

/* The model fits the call. */
hp_value hp_apply_model(hp_use *u, const hp_model *model);

#endif
