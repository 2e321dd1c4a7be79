/* In a search, the pointers at offsets that no cell has, such as in the buckets of a large table.
 * Each is a node of its own, which the object reaches by `slot` and which leads on by `rest`. It
 * knows its offset. A null needs none if it lies in the object's one stretch of zeroes.
 *
 * These stand in for the actions of segments.h, and are NULL or `otherwise` unless the dimensions
 * ask for `far_cells`. */
#ifndef HP_FAR_CELLS_H
#define HP_FAR_CELLS_H

#include "frontend/shape/vocabulary.h"

/* At `address` in `base`, into or from `value`. */
hp_action *hp_load_far(hp_shapes *s, hp_action *otherwise);
hp_action *hp_store_far(hp_shapes *s, hp_action *otherwise);

/* A pointer is about to be stored at such a place as the next action tests for. */
hp_action *hp_extend_zeroes(hp_shapes *s);

/* Whether the bytes from `address` to `end` could be those of a far cell. */
hp_action *hp_if_far_place(hp_shapes *s, hp_action *then, hp_action *otherwise);

/* They are accessed in some other way. The run ends if they overlap a far cell, unless it is
 * `cleared` whole. */
hp_action *hp_avoid_far_cells(hp_shapes *s, bool cleared);
hp_action *hp_note_far_bytes(hp_shapes *s, bool zero);

/* The object in `base` has died; it is new, and takes the far cells of `source`. */
hp_action *hp_drop_far_cells(hp_shapes *s);
hp_action *hp_move_far_cells(hp_shapes *s);

#endif
