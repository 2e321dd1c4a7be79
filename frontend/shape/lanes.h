/* Loose links that run ahead along the owning ones, as the upper levels of a skip list do.
 *
 * An object that such a link has ever pointed to is a `stop` of that link. `lane` on an object is
 * a promise, and its absence says nothing: the link leads to the first stop that lies ahead, and
 * is null if there is none. Stores withdraw the promise, and folding makes it where it holds. */
#ifndef HP_LANES_H
#define HP_LANES_H

#include "frontend/shape/vocabulary.h"

void hp_constrain_lane(hp_shapes *s, const hp_link *link);

/* Before `link` of `base` is cut, or with `to_value`, pointed to `value`. */
hp_action *hp_disturb_lanes(hp_shapes *s, const hp_link *link, bool to_value);

/* Before a call, with its arguments set: the callee cannot withdraw promises that it does not see.
 */
hp_action *hp_hand_over_lanes(hp_shapes *s);

hp_action *hp_restore_lanes(hp_shapes *s);

#endif
