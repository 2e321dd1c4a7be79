/* Summarised cutpoints. In a recursion each waiting call can hold another object of the heap that
 * it passes on, and they cannot all keep their identity. Past a bound they lose their anchors and
 * are only marked `held`. Those who wait for one get back a stand-in: an object without links that
 * stands for some held object. It keeps nothing alive, and using it means using any of them.
 *
 * All these actions are for proofs, and are NULL unless the dimensions ask for `recursion`. */
#ifndef HP_CUTPOINTS_H
#define HP_CUTPOINTS_H

#include "frontend/shape/vocabulary.h"

/* Before a recursive call, with its arguments set: if that would pass on more than `most` blocks
 * that are only anchored, it gives up their anchors. */
hp_action *hp_drop_anchors(hp_shapes *s, unsigned most);

/* The first step of a callee, and the first step after it has returned. */
hp_action *hp_enter_with_held(hp_shapes *s);
hp_action *hp_release_held(hp_shapes *s);

/* If `base` is a stand-in, points it to each held object in turn. `fault` is the check that fails
 * if it is one that was freed. */
hp_action *hp_resolve_base(hp_shapes *s, hp_check fault);

/* The objects for which `doomed`, a formula over a, may hold are about to be freed or removed. This
 * also tells the sets of remembered cells, in a search too. */
hp_action *hp_note_gone(hp_shapes *s, const char *doomed);

#endif
