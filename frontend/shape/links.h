/* Reading and changing the links of `base`, a pinned object, and noticing what that loses. */
#ifndef HP_LINKS_H
#define HP_LINKS_H

#include "frontend/shape/vocabulary.h"

/* `target` becomes what `link` leads to, pinned, from the one object in the predicate `from`. */
hp_action *hp_follow(hp_shapes *s, const hp_link *link, const char *from);

/* `target` becomes what the pointer in `cell` points to, pinned. */
hp_action *hp_fetch(hp_shapes *s, const hp_memory_cell *cell);

/* The pointer in `cell` points to no object any more. Its target joins `old`. */
hp_action *hp_cut(hp_shapes *s, const hp_memory_cell *cell);

/* The same, but it now points to `value`; by a weak link if `weak`, where the cell has a choice. */
hp_action *hp_relink(hp_shapes *s, const hp_memory_cell *cell, bool weak);

/* If `old` has an object that no root refers to, looks for objects that cannot be reached.
 * It raises HP_LEAK or HP_RESOURCE_LEAK with the lost ones in `target`, and removes whatever is
 * surely garbage. */
hp_action *hp_collect(hp_shapes *s);

/* The same without the alarm. */
hp_action *hp_discard(hp_shapes *s);

#endif
