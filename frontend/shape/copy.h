/* Copies of bytes whose type is not known. From one object to another, each cell is copied to the
 * one at its new offset, links too. Where there is none, or within one object, the bytes must hold
 * no link, and the copy is unknown. */
#ifndef HP_COPY_H
#define HP_COPY_H

#include "frontend/shape/vocabulary.h"

/* Copies `extent` bytes from `source` to `value`, and checks both. */
hp_action *hp_copy_bytes(hp_shapes *s);

/* The new block in `value` gets what it has room for of the block in `source`, which is about to be
 * freed. */
hp_action *hp_copy_block(hp_shapes *s);

#endif
