/* The actions that move the border between pinned objects and regions. Neither changes the heap,
 * only the way it is described, and a search, in which everything stays pinned, needs neither. */
#ifndef HP_REGIONS_H
#define HP_REGIONS_H

#include "frontend/shape/vocabulary.h"

/* Pins `target`, a single object or none. Its region is divided between it and its owner. */
hp_action *hp_pin(hp_shapes *s);

/* Unpins every object that can be, so that blur can summarise it. It raises HP_CROWDED, with their
 * number, when several are left pinned that no root refers to. */
hp_action *hp_fold(hp_shapes *s);

/* Closed: the heap has a cycle, other than of an owning link and a weak one that retraces it. */
const hp_formula *hp_has_cycle(hp_shapes *s);

/* Runs `then` if `nodes`, a formula over a, may hold for more than `most` nodes. */
hp_action *hp_if_more(hp_shapes *s, const char *nodes, int64_t most, hp_action *then);

/* For a proof that folds nothing: raises HP_CROWDED once the heap is too large to go on. */
hp_action *hp_limit_heap(hp_shapes *s);

#endif
