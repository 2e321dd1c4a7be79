/* Termination. The fixpoint of a finished proof is repeated with *fuel*: a mark that each object
 * gets when a loop or a recursion is entered, and loses when a pointer is loaded from it. New
 * objects have none. If every pass uses some, the passes end. A recursion that allocates nothing
 * also ends if each call passes on less of the heap than it got, or frees some first. */
#ifndef HP_PROGRESS_H
#define HP_PROGRESS_H

#include "frontend/c/verdicts.h"

/* Fills in `ending` of `proof`: the start of each loop that walks the heap and ends, and the first
 * instruction of each such recursive function. Where a walk may be on a cycle instead, `searched`
 * is searched for that. A job that wants only defects does nothing unless there may be a cycle. */
void hp_check_progress(const hp_task *searched, hp_proof *proof, hp_defects *defects);

/* Adds a remark for each of those in `function` on which all the proofs that reach it agree. */
void hp_remark_on_endings(const hp_evidence *evidence, const hp_function *function,
                          hp_report *report);

#endif
