/* What an access to some bytes of `base` means for the cells that they overlap. */
#ifndef HP_BYTES_H
#define HP_BYTES_H

#include "frontend/shape/vocabulary.h"

/* Whether the pointer in `cell` of `base` points to an object. */
const hp_formula *hp_holds_link(hp_shapes *s, const hp_memory_cell *cell);

/* Sets the number of one cell, or of each, in the object in `object`. Links are left as they are.
 */
hp_action *hp_set_cell(hp_shapes *s, const hp_predicate *object, const hp_memory_cell *cell,
                       hp_contents contents);
hp_action *hp_set_all(hp_shapes *s, const hp_predicate *object, hp_contents contents);

/* The bytes are those of the cell `at`, which is itself left out, or if that is NULL, those from
 * `address` to `end`. Reading gives up on a pointer's bytes, since a copy of them would be a
 * reference that nothing shows. */
hp_action *hp_read_bytes(hp_shapes *s, const hp_memory_cell *at);
hp_action *hp_write_bytes(hp_shapes *s, const hp_memory_cell *at, hp_contents contents);

/* Runs `covered` if `cell` surely lies between `address` and `end`, and `partly` if it may overlap
 * them otherwise. */
hp_action *hp_if_overlaps(hp_shapes *s, const hp_memory_cell *cell, hp_action *covered,
                          hp_action *partly);

#endif
