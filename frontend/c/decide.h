/* The order in which proofs and searches are tried on one entry. */
#ifndef HP_DECIDE_H
#define HP_DECIDE_H

#include "frontend/c/witness.h"

/* The last two are for a function alone, whose usual budgets are small. */
typedef enum {
    HP_USUAL,
    HP_SETTLING, /* with `defects_only`: no proofs but the first ones, which settle the roles */
    HP_GENEROUS, /* a long proof that relates numbers */
    HP_PURSUING, /* a long search */
} hp_effort;

/* It lives in the job's arena. */
typedef struct {
    hp_proof proof; /* the attempt that leaves the least open */
    hp_defects defects;
    /* What a long search may find: the faults that the first proof suspects and, if that gave up,
     * the first instruction of each callee that frees. */
    hp_suspicions leads;
    bool unexplained; /* the proof and the defects leave something to search for */
    /* NULL, or the first doubt about bounds, if the proof that relates numbers ran out of steps
     * without a doubt of its own. */
    const hp_instruction *stalled;
    uint64_t steps, structures; /* left to the caller */
} hp_decision;

hp_decision hp_decide(hp_task *task, hp_effort effort);

/* The same for a module: the proof is of its `invariant`, which may be NULL, and the search runs
 * its `client`. The proof stops at its first suspicion. */
hp_decision hp_decide_module(hp_task *invariant, const hp_task *client);

/* The steps that the first attempt at a proof may take. */
uint64_t hp_first_budget(const hp_task *task);

#endif
