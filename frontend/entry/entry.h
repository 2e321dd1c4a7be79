/* One way into the program, and all that a run from there can touch. */
#ifndef HP_ENTRY_H
#define HP_ENTRY_H

#include "frontend/entry/exports.h"

typedef enum {
    HP_PROGRAM_START, /* `main`, or a function that the user names: globals are as written */
    HP_ANY_CALLER,    /* its arguments, and the globals that can change, are given */
    HP_ANY_CLIENT,    /* the exported functions of a module, in every order: see client.h */
} hp_entry_kind;

typedef struct {
    const hp_module *module;
    hp_survey *survey;
    const hp_function *function;
    hp_entry_kind kind;
    const hp_function *start;  /* made up: it makes the globals and calls the function */
    hp_footprint footprint;    /* of `start`. No run is followed into a function that it lacks */
    bool has_givens;           /* a run can depend on what a caller gave */
    const hp_exports *exports; /* for a client */
} hp_entry;

/* `start` is added to the module. */
hp_entry hp_entry_of(hp_module *module, hp_survey *survey, const hp_function *function,
                     hp_entry_kind kind);

#endif
