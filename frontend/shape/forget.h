/* The inverse of unfolding (outside.h). A given object that nothing names, and that holds nothing
 * but unread values, is removed, and the cells that led to it are unread again. Without this, n
 * pointers that a function may or may not have looked at would make 2^n structures.
 *
 * Both actions are for proofs, and NULL unless the dimensions ask for `outside`. */
#ifndef HP_FORGET_H
#define HP_FORGET_H

#include "frontend/shape/vocabulary.h"

/* Removes pinned objects, from the leaves up. A cell remembers whether it was found null. */
hp_action *hp_forget_leaves(hp_shapes *s);

/* Removes whole regions. */
hp_action *hp_forget_regions(hp_shapes *s);

#endif
