/* Operations on memory, with their checks. An access is to the object in `base` at `address`.
 * Whatever loses a reference is added to `old`, for `hp_collect` to look at. */
#ifndef HP_MEMORY_H
#define HP_MEMORY_H

#include "frontend/shape/vocabulary.h"

/* Into `value`. A number that is not tracked comes back blank. */
hp_action *hp_load_pointer(hp_shapes *s, int64_t size);
hp_action *hp_load_number(hp_shapes *s, int64_t size);

/* The sort of link that a store makes, where its cell has both. */
typedef enum { HP_OWNING_LINK, HP_WEAK_LINK, HP_USUAL_LINK } hp_link_sort;

/* From `value`. */
hp_action *hp_store_pointer(hp_shapes *s, int64_t size, hp_link_sort sort);
hp_action *hp_store_number(hp_shapes *s, int64_t size);

/* `size` may be HP_VARYING. */
hp_action *hp_fill_bytes(hp_shapes *s, int64_t size, hp_contents contents);

/* Makes an object of as many bytes as the number in `value`, and points `base` to it. */
hp_action *hp_new_object(hp_shapes *s, hp_storage storage, hp_contents contents);

/* Objects are about to be made, on the heap or else on the stack, perhaps where dead ones were. */
hp_action *hp_reuse_addresses(hp_shapes *s, bool heap);

hp_action *hp_free_block(hp_shapes *s);

/* The handle in `base`, which has been checked, is closed. */
hp_action *hp_end_handle(hp_shapes *s);

/* The lifetime of the local variable in `base` ends. */
hp_action *hp_end_object(hp_shapes *s);

#endif
