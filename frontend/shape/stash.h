/* Keeps a recursion over a structure with back pointers from being passed the whole of it.
 *
 * A weak link that leads from a callee's part of the heap back to the caller's is put aside for
 * the call, if the callee seems never to read such links. Should it read one after all, the proof
 * gives up, so that guess need not be right. */
#ifndef HP_STASH_H
#define HP_STASH_H

#include "frontend/shape/vocabulary.h"

/* Before a call, with its arguments set. `read` says for each cell whether the callee reads it. */
hp_action *hp_stash_links(hp_shapes *s, const bool *read);

/* After a call: puts back those that were not overwritten. */
hp_action *hp_unstash_links(hp_shapes *s);

/* Before `link` of `base` is read, and before it is written. */
hp_action *hp_check_stash(hp_shapes *s, const hp_link *link);
hp_action *hp_overwrite_stash(hp_shapes *s, const hp_link *link);

#endif
