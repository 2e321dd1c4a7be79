/* Models of the functions of the C library, of the compiler and of SV-COMP. */
#ifndef HP_LIBRARY_H
#define HP_LIBRARY_H

#include "frontend/lower/builder.h"

typedef struct {
    const char *name; /* one that ends in '*' is a prefix */
    /* A letter for the result, then one for each argument: p pointer, i integer, . anything.
     * A final '*' allows any further arguments. That of a reserved model allows any call. */
    const char *signature;
    hp_value (*lower)(hp_builder *b, CXCursor call);
    bool reserved; /* it means this even if the program gives it a body */
} hp_model;

/* Whether the name is one of the compiler's own. */
bool hp_is_builtin(const char *name);

/* NULL if there is none. */
const hp_model *hp_model_named(const char *name);

/* Whether the types in `call` are those that the model is for. */
bool hp_model_fits(const hp_model *model, CXCursor call);

#endif
