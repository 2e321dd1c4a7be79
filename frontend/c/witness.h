/* The search for runs that fail, which alone can make a finding a defect. */
#ifndef HP_WITNESS_H
#define HP_WITNESS_H

#include "frontend/c/prove.h"

typedef struct {
    hp_suspicion fault;
    hp_finding finding;
    /* A leak is part of another fault if every run that shows it goes on to that fault, as when a
     * block is freed before its link is read. */
    bool seen_with_fault, seen_alone;
} hp_defect;

typedef HP_VECTOR(hp_defect) hp_defects;

static inline bool hp_is_side_effect(const hp_defect *defect) {
    return defect->seen_with_fault && !defect->seen_alone;
}

/* Whether one of the defects is that check failing at that instruction. */
bool hp_is_confirmed(const hp_defects *defects, hp_suspicion suspicion);

/* Adds the defects that are new to `defects`, made in the job's arena. If `proof` is complete
 * the search ends once all its checks are confirmed; with `any_leak`, one leak stands for all. */
void hp_find_witnesses(const hp_task *task, const hp_proof *proof, bool any_leak, uint64_t steps,
                       hp_defects *defects);

/* Whether the search has anything left to look for. */
bool hp_needs_witness(const hp_task *task, const hp_proof *proof, bool any_leak,
                      const hp_defects *defects);

#endif
