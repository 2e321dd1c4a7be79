/* The order in which proofs and searches are tried on one entry. */
#ifndef HP_DECIDE_H
#define HP_DECIDE_H

#include "frontend/c/witness.h"

/* Adds the defects to `defects`, with findings made in `arena`, and returns the attempt at a proof
 * that leaves the least open. With `defects_only` it makes only the first attempt. */
hp_proof hp_decide(hp_task *task, bool defects_only, hp_arena *arena, hp_defects *defects);

/* The same for a module: the proof is of its `invariant`, which may be NULL, and the search runs
 * its `client`. The proof stops at its first suspicion. */
hp_proof hp_decide_module(hp_task *invariant, const hp_task *client, bool defects_only,
                          hp_arena *arena, hp_defects *defects);

/* The steps that the first attempt at a proof may take. */
uint64_t hp_first_budget(const hp_task *task);

#endif
