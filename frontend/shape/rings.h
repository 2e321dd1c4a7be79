/* Objects whose own regions link back to them: the head of a ring, or the root of a tree in which
 * every node points to the root. Such a home has more than one owning link into it, so a list of
 * them could not be summarised. Closing a home replaces the links back by a mark on their sources,
 * and then it can be unpinned. Pinning it opens it again. Homes do not nest. */
#ifndef HP_RINGS_H
#define HP_RINGS_H

#include "frontend/shape/vocabulary.h"

/* Closes each home for which `unpinnable`, a formula over a, holds, and which has one other owner.
 * If there are any it runs `then`, which must unpin them. */
hp_action *hp_close_homes(hp_shapes *s, const hp_formula *unpinnable, hp_action *then);

/* Runs `pin` on `target`, and opens that if it is a home. It gives up on an object inside a closed
 * home, whose links are not all there. */
hp_action *hp_pin_and_open(hp_shapes *s, hp_action *pin);

#endif
