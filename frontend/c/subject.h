/* The program that a request is about, lowered, with its entries. */
#ifndef HP_SUBJECT_H
#define HP_SUBJECT_H

#include "frontend/c/check.h"
#include "frontend/c/prove.h"

typedef struct {
    hp_module module;
    unsigned own_count; /* of its functions, before any were made up to run it */
    hp_survey *survey;
    hp_job job;
    hp_functions entries;
    hp_entry_kind kind;
} hp_subject;

/* Fills in `p`, which must not move afterwards, in `arena`. Returns NULL, or what is wrong. */
const char *hp_load_subject(hp_subject *p, const hp_c_request *request, hp_arena *arena);

hp_entry hp_entry_for(hp_subject *p, const hp_function *function, hp_entry_kind kind);
hp_task hp_task_for(hp_subject *p, const hp_function *function, hp_entry_kind kind);

/* For a subject without `main`. */
const hp_exports *hp_subject_exports(hp_subject *p);
hp_entry hp_client_entry(hp_subject *p, const hp_function *client, const hp_exports *exports);

/* That of the module's invariant; false if it can have none. */
bool hp_invariant_task(hp_subject *p, const hp_exports *exports, hp_task *task);

#endif
