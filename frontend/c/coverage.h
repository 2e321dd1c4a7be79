/* Which functions the events of a proof can have a bearing on. The arrays go by the index of each
 * function, and are only added to. */
#ifndef HP_COVERAGE_H
#define HP_COVERAGE_H

#include "frontend/c/prove.h"

/* Those with runs that `proof` has not followed to the end: they are running when it meets a limit,
 * or can be called after that, or by code that it could not see. */
void hp_mark_uncovered(const hp_entry *entry, const hp_proof *proof, bool *uncovered);

/* Those that can be running at `at`, or be called after it. */
void hp_mark_affected(const hp_entry *entry, const hp_instruction *at, bool *affected);

#endif
