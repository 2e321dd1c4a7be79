/* Functions that we make up, as they are written. */
#ifndef HP_SCRIPT_H
#define HP_SCRIPT_H

#include "frontend/lower/ir.h"

typedef struct {
    hp_module *module;
    hp_function *function;
    unsigned here;
    hp_values temporaries[2]; /* numbers and pointers, which every call uses anew */
} hp_script;

/* Adds a function to the module. Its instructions are reported at `cursor`. */
hp_script hp_begin_script(hp_module *module, const char *name, CXCursor cursor);

unsigned hp_new_place(hp_script *script);

/* Appends an instruction that leads from here to a new location, and moves there. Appending at one
 * location twice makes a choice. */
hp_instruction *hp_append(hp_script *script, hp_instruction i);

void hp_jump(hp_script *script, unsigned to);

/* Appends a call of `callee`. Where `arguments`, or one of them, is missing, the outside gives any.
 * A pointer that it returns goes to `result`, which may be no value if it returns none. */
hp_instruction *hp_append_call(hp_script *script, const hp_function *callee,
                               const hp_value *arguments, hp_value result);

/* The parameter that may say how many elements another points to: the next integer, or else the one
 * just before. -1 if there is none. */
int hp_count_for(const hp_function *function, unsigned pointer);

#endif
