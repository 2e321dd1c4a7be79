/* Memory that the analysed code did not make: what a caller passes, and what unseen code returns.
 *
 * It is unfolded on demand. A pointer cell that has not been read holds an *unread* value, a range
 * of one bit that says whether it is null. Loading it makes a new object, and links the cell to it.
 *
 *   given     the outside made it, or has come to hold it. Its numbers are unknown to a proof
 *   untested  the pointers to it may all be null. Following one is an assumption
 *   nil       they are: a test found it so. It is dead as well
 *   changed   it holds something that an unread value would not stand for
 *   lent      in a proof, the outside may hold it: losing it is an assumption, not a leak.
 *             In a search, unseen code may have changed it, so nothing is known of its contents
 *   aliased   it may be the same object as another that is; spoiled(): one of those is freed
 *
 * Actions that would do nothing without `outside` in the dimensions are NULL then. */
#ifndef HP_OUTSIDE_H
#define HP_OUTSIDE_H

#include "frontend/shape/vocabulary.h"

enum { HP_UNREAD_BITS = 1 };

/* An unread value between `low` and `high`, each 0 for null or 1. */
hp_operand hp_unread(int64_t low, int64_t high);

/* An alarm in a proof, which goes on. */
hp_action *hp_assume(hp_shapes *s, hp_limit assumption, hp_operand about);

/* A search goes on as if an unknown value allowed it, a few times in a run. `site` tells this guess
 * from others. */
hp_action *hp_guess(hp_shapes *s, hp_operand site);

/* Points `value` to a new given object. Its `mark` is a parameter's number, from 1, or else 0. */
hp_action *hp_new_given(hp_shapes *s, bool may_be_null, int64_t mark);

/* After `value` was loaded from `cell`: unfolds it if it is unread. */
hp_action *hp_unfold(hp_shapes *s, const hp_memory_cell *cell);

/* The same for a place that no cell tracks. Runs `otherwise` if `base` is not given. */
hp_action *hp_unfold_untracked(hp_shapes *s, hp_action *otherwise);

/* Before `value` is stored in `cell`, or in a place that no cell tracks. The second runs `refuse`
 * if that would hide a block of our own. */
hp_action *hp_before_store(hp_shapes *s, const hp_memory_cell *cell);
hp_action *hp_store_untracked(hp_shapes *s, hp_action *refuse);

/* Before `cell` of `base` is overwritten. */
hp_action *hp_before_overwrite(hp_shapes *s, const hp_memory_cell *cell);

/* `target` loses the link from `base`. */
hp_action *hp_detach_target(hp_shapes *s);

/* The objects that are not in `chosen` are about to be removed. */
hp_action *hp_drop_outside(hp_shapes *s);

/* Unseen code gets `base`. */
hp_action *hp_lend(hp_shapes *s, bool writes);

/* Unseen code runs, and can name the globals for which `exposed`, a formula over a, holds. */
hp_action *hp_run_unseen(hp_shapes *s, const hp_formula *exposed);

/* From now on, the outside may hold `base` without a link to show it. */
hp_action *hp_give_up(hp_shapes *s);

#endif
