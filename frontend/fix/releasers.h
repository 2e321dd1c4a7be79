/* The ways in which a function can release a block. */
#ifndef HP_RELEASERS_H
#define HP_RELEASERS_H

#include "frontend/entry/survey.h"
#include "frontend/lower/cursor.h"

/* What is declared above a function. */
typedef struct {
    hp_arena *arena;
    const hp_module *module;
    hp_survey *survey;
    hp_cursors candidates; /* the functions that take one pointer and return nothing */
    bool has_free;
    hp_table destructors; /* the answers so far, by the declaration of a struct */
} hp_releasers;

hp_releasers *hp_releasers_of(hp_arena *arena, const hp_module *module, hp_survey *survey,
                              const hp_function *user);

/* A function of the program that does nothing but free the struct `record` and what it holds;
 * or NULL. */
const hp_function *hp_destructor_of(hp_releasers *releasers, CXType record);

/* The name of the function that matches `allocation`, which may be NULL: the project's own
 * deallocator for its own allocator, and otherwise `free`. NULL if it needs further arguments. */
const char *hp_deallocator_for(const hp_releasers *releasers, const hp_instruction *allocation);

/* The name of the first member of `record` that points to its own type, or NULL. */
const char *hp_own_link(hp_arena *arena, CXType record);

/* Without names and qualifiers of its own; of the kind CXType_Invalid unless it is a pointer. */
CXType hp_pointee_of(CXType type);

#endif
