/* Streams, descriptors, mappings and a project's own handles. Each is a heap object that dies when
 * it is closed, so it is held, shared and lost as a block is. A descriptor is a number that also
 * leads to its object.
 *
 *   handle   it is one of these
 *   stream   it must be closed as a stream, not as a descriptor or a mapping
 *   escaped  in a search: its number has gone where no link shows it, so losing it is no leak */
#ifndef HP_RESOURCES_H
#define HP_RESOURCES_H

#include "frontend/shape/vocabulary.h"

/* Points `base` to a new one of as many bytes as the number in `value`. */
hp_action *hp_open_handle(hp_shapes *s, bool stream);

/* The checks on `base`. For a descriptor, `base` has its number too. */
hp_action *hp_use_descriptor(hp_shapes *s);
hp_action *hp_close_handle(hp_shapes *s, bool stream);

/* Both take the number of bytes from `value`. Pages from outside are not followed, so to unmap them
 * does nothing. */
hp_action *hp_map_pages(hp_shapes *s, hp_contents contents);
hp_action *hp_unmap_pages(hp_shapes *s);

/* The descriptor in `base` becomes a stream of as many bytes as the number in `value`. */
hp_action *hp_wrap_descriptor(hp_shapes *s);

#endif
