/* Indexes: arrays that point to objects which something else owns, such as a hash table over a
 * list. Their slots have no links. Instead each object knows its *place*, the offset of the slot in
 * which it was last stored, and a gap (gaps.h) relates that to an index that the object keeps.
 *
 *   index(a,b)  the place of b is a slot of the array a
 *   placed      it has a place, perhaps in an array that is out of sight
 *   listed      that slot still points to it. No other slot does, except for raw ones
 *   filled      a slot of this segment may point to a listed object
 *
 * The actions are for proofs, and are NULL unless the dimensions ask for `indexes`. They leave
 * `cursor` and `follower` as they are. */
#ifndef HP_INDEXES_H
#define HP_INDEXES_H

#include "frontend/shape/vocabulary.h"

void hp_declare_indexes(hp_shapes *s);

/* `target` has just been pinned. */
hp_action *hp_assume_place(hp_shapes *s);

/* Puts what the slot of `base` at `address` points to into `target`, and runs `found`. Runs `none`
 * where that may be no listed object. The slot is the segment in `cursor`. */
hp_action *hp_find_listed(hp_shapes *s, hp_action *found, hp_action *none);

/* That slot now points to `value` in place of `target`. If it had another slot, `vacate` runs with
 * that one between `address` and `end`. */
hp_action *hp_list_value(hp_shapes *s, hp_action *vacate);

/* The same for the object in `base`, which is about to die. `vacate` has the array in `base`. */
hp_action *hp_unlist_base(hp_shapes *s, hp_action *vacate);

/* Some slots of the array in `base` were cleared; it has died; it has taken those of `source`. */
hp_action *hp_doubt_places(hp_shapes *s);
hp_action *hp_drop_places(hp_shapes *s);
hp_action *hp_move_places(hp_shapes *s);

/* Before a blur. */
hp_action *hp_tidy_indexes(hp_shapes *s);

#endif
