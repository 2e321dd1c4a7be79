/* One way into the program, and all that a run from there can touch. */
#ifndef HP_ENTRY_H
#define HP_ENTRY_H

#include "frontend/lower/ir.h"

typedef enum {
    HP_PROGRAM_START, /* `main`, or a function that the user names: globals are as written */
    HP_ANY_CALLER,    /* nothing is known of its arguments, or of the globals that can change */
} hp_entry_kind;

/* A function, those that it calls directly or not, and the globals that any of them mention. */
typedef struct {
    HP_VECTOR(const hp_function *) functions;
    HP_VECTOR(const hp_global *) globals;
} hp_footprint;

hp_footprint hp_footprint_of(hp_arena *arena, const hp_module *module, const hp_function *function);

typedef struct {
    const hp_module *module;
    const hp_function *function;
    hp_entry_kind kind;
    const hp_function *start;    /* made up: it makes the globals and calls the function */
    hp_footprint footprint;      /* of `start` */
    const hp_global *changeable; /* for any caller: one that earlier calls may have changed */
} hp_entry;

/* `start` is added to the module. */
hp_entry hp_entry_of(hp_module *module, const hp_function *function, hp_entry_kind kind);

#endif
