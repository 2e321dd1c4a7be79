/* A backward query (Arnold, "Combining Heap Analyses by Intersecting Abstractions"). A join can
 * make up states that no run has, and an alarm may arise only in those. So the states that raise it
 * are followed backwards: each step forgets what it has written, and the meet with the forward
 * structure before the step restores what is known. If nothing arrives at the start, no run raises
 * the alarm. */
#ifndef HP_QUERY_H
#define HP_QUERY_H

#include "core/fixpoint.h"

/* True only if no run raises `code` on an edge with that `source`; false if one may, or the budget
 * is spent. The fixpoint is complete and has no algebra. Its folds write no frame register and no
 * register that carries an argument. */
bool hp_refute_alarm(const hp_fixpoint *fixpoint, const void *source, unsigned code,
                     hp_budget *budget);

#endif
