/* What the user has declared about functions whose source is not in the program. */
#ifndef HP_DECLARED_H
#define HP_DECLARED_H

#include <stdbool.h>

#include "core/arena.h"

typedef enum { HP_LIKE_MODEL, HP_OPENS, HP_USES, HP_CLOSES } hp_declared_role;

/* A function that behaves like one of the table of models, or does something to a handle. */
typedef struct {
    const char *name;
    hp_declared_role role;
    unsigned handle; /* the argument that it uses or closes, counted from 0 */
    const char *like;
    /* For each argument of `like`, the one of `name` that plays its part, counted from 0. If there
     * are none, the first arguments do, in their order. */
    HP_VECTOR(unsigned) positions;
    bool never_fails; /* it never gives null */
    bool unowned;     /* its blocks need no release */
} hp_declared_function;

typedef HP_VECTOR(hp_declared_function) hp_declared_functions;

/* What is wrong with `function`, given the table of models; or NULL. */
const char *hp_declaration_problem(hp_arena *arena, const hp_declared_function *function);

#endif
