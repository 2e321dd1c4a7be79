/* What a module without `main` offers its clients: operations on handles, and on its own state. */
#ifndef HP_EXPORTS_H
#define HP_EXPORTS_H

#include "frontend/entry/survey.h"

/* A pointer to one struct. */
typedef struct {
    const char *name;
    unsigned index;
    bool returned; /* some operation makes one. Otherwise the client has the storage */
} hp_handle_type;

typedef struct {
    const hp_function *function;
    const hp_handle_type **parameters; /* NULL for each that is no handle */
    const hp_handle_type *result;
    bool uses_state; /* it may depend on a global that can change */
    bool internal;   /* it may be meant only for the program's own code, or for one table */
    /* An initialiser sets pointers in a handle, or else in globals, and reads none that it has
     * not set. Calling it twice, or not at all, may be a misuse. */
    bool initialises;
    const hp_handle_type *initialised;
} hp_operation;

typedef struct {
    HP_VECTOR(hp_handle_type *) types;
    HP_VECTOR(hp_operation) operations;
    HP_VECTOR(const hp_global *) state;
    bool open; /* other files can change that state too */
    bool has_initialiser;
} hp_exports;

/* Those of `callable` that have to do with a handle or with the state are the operations. */
hp_exports hp_exports_of(const hp_module *module, hp_survey *survey, hp_functions callable);

unsigned hp_count_handles(const hp_operation *operation, const hp_handle_type *type);

#endif
