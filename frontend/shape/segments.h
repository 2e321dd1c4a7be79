/* Arrays of pointers, of any length. The part of an object that is used as one is cut into
 * *segments*, none of them empty. The object stands for the first. Each further one is a pinned
 * node, to which the one before it has an owning link, and which knows its offset.
 *
 * A segment has one more owning link, for all its slots together. That leads to any number of
 * objects, so they lie in one region, and only one slot points to each that is not pinned. An
 * access cuts out a segment of one slot (cuts.h), which is later merged again (merges.h).
 *
 *   array    the object has segments
 *   segment  it is one of the further ones
 *   raw      a slot may be unset, or hold what was forgotten
 *   bare     a slot may point to no object
 *
 * These only keep structures apart:
 *
 *   stale    a slot may point to a dead object
 *   vacant   no slot points to an object
 *   opened   it was cut out in this turn of a loop
 *
 * With `structs` the elements are structs, and each of their pointers is a slot. The other members
 * are ordinary memory.
 *
 * In a `broad` proof an index is *flat*: before every blur it forgets which slots are null, and
 * keeps only the cuts at which a local variable stands.
 *
 * The actions are for proofs, and are NULL or `otherwise` unless the dimensions ask for `segments`.
 */
#ifndef HP_SEGMENTS_H
#define HP_SEGMENTS_H

#include "frontend/shape/vocabulary.h"

/* Over a: a slot points to it, and so does some other link. Several such objects are crowding. */
#define HP_ALSO_IN_ARRAY "pinned(a) & may (E(c) slot(c,a)) & may (E(c) down(c,a) & !slot(c,a))"

/* Makes the object in `base` an array if it can: `span` bytes from `start`, or else all from there.
 */
hp_action *hp_make_array(hp_shapes *s, int64_t start, int64_t span);

/* For `hp_if_slots`. The first two take `value`, as any load and store do. */
hp_action *hp_load_slot(hp_shapes *s);
hp_action *hp_store_slot(hp_shapes *s);
hp_action *hp_clear_slots(hp_shapes *s);

/* The bytes of `base` from `address` to `end` were written. An array that is made later starts with
 * nulls if it lies in the longest stretch that is known to be 0; one of a small `extent` does not
 * count. */
hp_action *hp_note_bytes(hp_shapes *s, bool zero);

/* The object in `base` has died. */
hp_action *hp_drop_slots(hp_shapes *s);

/* It is about to, and may be in an index. */
hp_action *hp_leave_slot(hp_shapes *s);

/* The new block in `destination` takes the slots that it has room for from `source`. */
hp_action *hp_move_slots(hp_shapes *s);

#endif
