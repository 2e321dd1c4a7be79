/* Walking along the segments of an array (segments.h), and cutting them. The segment that a step
 * works on is in `cursor`, and the one after it in `follower`. */
#ifndef HP_CUTS_H
#define HP_CUTS_H

#include "frontend/shape/vocabulary.h"

/* Its offset, the number that its slots hold, and the end of the whole array. */
hp_operand hp_start_of(const hp_shapes *s, const hp_predicate *segment);
hp_operand hp_content_of(const hp_shapes *s, const hp_predicate *segment);
hp_operand hp_limit_of(const hp_shapes *s, const hp_predicate *array);

/* A sum is never exact, so no offset takes part in a name. */
hp_action *hp_put_offset(hp_shapes *s, hp_operand to, hp_operand from);

bool hp_is_flat(const hp_shapes *s);

/* The last puts the object for which `array`, a formula over a, holds into `cursor`. */
hp_action *hp_find_follower(hp_shapes *s);
hp_action *hp_step_on(hp_shapes *s);
hp_action *hp_begin_at(hp_shapes *s, const char *array);

/* Segments are pinned, so the region of the link between two is only its end. */
hp_action *hp_relink_rest(hp_shapes *s, const char *value);

/* `$` stands for `raw`, `bare` and `filled` in turn. The second sets those of `cursor`. */
hp_action *hp_set_flags(hp_shapes *s, const char *pattern);
hp_action *hp_set_contents(hp_shapes *s, bool raw, bool bare, hp_operand number);

/* A new follower, which starts at `spare`. It has the flags of `cursor`, and no links to objects.
 */
hp_action *hp_insert_segment(hp_shapes *s);

/* Moves `cursor` on to the last segment that starts at or before `offset`, doing `passed` to those
 * before it. With `strictly`, it must start before. */
hp_action *hp_seek(hp_shapes *s, hp_operand offset, bool strictly, hp_action *passed);

/* Afterwards `cursor` starts at `address`. */
hp_action *hp_cut_before(hp_shapes *s);

/* `cursor` holds the byte before `end`, and afterwards it ends there. */
hp_action *hp_cut_after(hp_shapes *s);

/* Gives the link of the slots, and its region, new values at once. `$` stands for each in turn. */
hp_action *hp_relink_slots(hp_shapes *s, const char *pattern);

#endif
