/* Reference counts that lie in the owner of the object whose holders they count, as where a cache
 * hands out the buffers of its entries.
 *
 * When the two part, the buffer gets a copy of the counter in a column, which a gap (gaps.h)
 * relates to its holders. The owner then *vouches* that its counter equals that copy, until it is
 * next looked at. A buffer that has a copy gets no other, so at most one object vouches for it.
 *
 * The actions are NULL unless the dimensions have a `lender`, and ask for `references`. */
#ifndef HP_LOANS_H
#define HP_LOANS_H

#include "frontend/shape/vocabulary.h"

void hp_declare_loans(hp_shapes *s);

/* The objects in `chosen` are about to be unpinned. */
hp_action *hp_vouch(hp_shapes *s);

/* The bytes of `base` from `address` to `end` are about to be accessed. */
hp_action *hp_recall_count(hp_shapes *s, bool write);

/* The object in `base` is about to die. */
hp_action *hp_end_loans(hp_shapes *s);

#endif
