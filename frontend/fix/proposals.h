/* Which candidates to take together, so that each block that leaks is freed once, and as early as
 * can be. */
#ifndef HP_PROPOSALS_H
#define HP_PROPOSALS_H

#include "frontend/fix/candidates.h"

/* The releases that some losses need. No other loss depends on them. */
typedef struct {
    hp_candidates releases;
    uint64_t losses;
    bool covers; /* every way from an allocation to those losses passes a release */
} hp_proposal;

typedef HP_VECTOR(hp_proposal) hp_proposals;

/* The most promising come first; those with a loss in common are alternatives. With `together`,
 * each is for all losses. They live in the arena of `fates`. */
hp_proposals hp_propose(const hp_fates *fates, hp_candidates candidates, bool together);

#endif
