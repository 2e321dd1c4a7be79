/* The last resort for a proof: backward queries about the checks that it still suspects. */
#ifndef HP_REFUTE_H
#define HP_REFUTE_H

#include "frontend/c/witness.h"

/* Returns `best`, or a proof that is left with only some of its suspicions. */
hp_proof hp_refute_suspicions(const hp_task *task, hp_proof best, const hp_defects *defects);

#endif
