/* Reference counts. A *counted* link is weak, and any number of them may lead to an object. That
 * has a column for how many do, which a gap (gaps.h) relates to the program's own counter.
 *
 * While it has holders, the object is owned by the *pool*, a root with the link of an array's
 * slots. So it can be unpinned, and is no leak. That is right unless objects of the pool hold each
 * other, which could close a cycle, and there a proof gives up.
 *
 * A `broad` proof has no pool: its counted links borrow objects that others own. There an object
 * is *idle* if its counter was 0 when it was last unpinned. That keeps it apart from its neighbours
 * between the test of the counter and a call that frees it, and is forgotten at the head of a loop.
 *
 * The actions are NULL unless `link` is counted, or the dimensions ask for `references`. */
#ifndef HP_REFERENCES_H
#define HP_REFERENCES_H

#include "frontend/shape/vocabulary.h"

/* The first step of a program. */
hp_action *hp_new_pool(hp_shapes *s);

/* `link` of `base` has been followed to `target`, has stopped leading there, or now leads to
 * `value`. */
hp_action *hp_assume_held(hp_shapes *s, const hp_link *link);
hp_action *hp_lose_holder(hp_shapes *s, const hp_link *link);
hp_action *hp_gain_holder(hp_shapes *s, const hp_link *link);

hp_action *hp_check_pool(hp_shapes *s);

/* Without a pool. The object in `base` is new, or is about to die. */
hp_action *hp_start_unheld(hp_shapes *s);
hp_action *hp_end_if_unheld(hp_shapes *s);

/* The same. The object in `cursor` may be about to be unpinned; `target` has just been pinned. */
hp_action *hp_note_idle(hp_shapes *s);
hp_action *hp_wake(hp_shapes *s);

#endif
