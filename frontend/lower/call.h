/* Lowering calls. The arguments are evaluated once, before the callee is chosen, so that a function
 * with a body and one without can both be the target of a pointer. */
#ifndef HP_LOWER_CALL_H
#define HP_LOWER_CALL_H

#include "frontend/lower/builder.h"

typedef struct {
    /* For a struct or a union: the address of a copy, which ends with the call. A string literal
     * that is given straight to an external function has none, since few models need its object. */
    hp_value value;
    CXCursor cursor; /* the expression, or something near it if the call is not written */
    hp_type type;
} hp_argument;

typedef HP_VECTOR(hp_argument) hp_arguments;

typedef struct {
    CXCursor cursor;      /* where it is reported; not always a call expression */
    CXCursor declaration; /* of the callee; the null cursor if that is unknown */
    const char *name;     /* NULL if the callee is unknown */
    CXCursor callee;      /* the expression that gave the callee, for messages */
    hp_arguments arguments;
    hp_type result;
    hp_value destination; /* if the result is a struct or a union: the address that it goes to */
} hp_call;

/* A struct result goes to the address `destination`, or is dropped if that is no value. */
hp_value hp_lower_call(hp_builder *b, CXCursor cursor, hp_value destination);

/* Calls whatever `pointer` points to, which is the value of the expression `callee`. */
hp_value hp_call_pointer(hp_builder *b, CXCursor cursor, hp_value pointer, CXCursor callee,
                         hp_arguments arguments, hp_type result);

/* Makes `call`, of which the callee is yet to be filled in, to the function `declaration`. */
hp_value hp_call_function(hp_builder *b, hp_call call, CXCursor declaration);

/* Makes `call` to a function without a body, which sees every integer as a plain number. */
hp_value hp_call_external(hp_builder *b, hp_call call);

#endif
