/* Which functions an attempt at a proof may have left calls of unseen. */
#ifndef HP_COVERAGE_H
#define HP_COVERAGE_H

#include "frontend/c/prove.h"

/* Sets `uncovered`, by the index of each function, for those that can be called after a limit that
 * `proof` met, or by code that it could not see. */
void hp_mark_uncovered(hp_arena *arena, const hp_entry *entry, const hp_proof *proof,
                       bool *uncovered);

#endif
