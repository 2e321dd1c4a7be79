/* Where an access lies among the elements of an array that has segments (segments.h). */
#ifndef HP_ELEMENTS_H
#define HP_ELEMENTS_H

#include "frontend/shape/vocabulary.h"

/* For the bytes of `base` from `address` to `end`: runs `inside` if they are whole slots, and
 * `otherwise` if they are in none. Anything else has no model, nor has `inside` if it is NULL. */
hp_action *hp_if_slots(hp_shapes *s, hp_action *inside, hp_action *otherwise);

/* Whether `offset` lies between two elements of `base`. */
hp_action *hp_if_aligned(hp_shapes *s, hp_operand offset, hp_action *then, hp_action *otherwise);

/* Ends the proof at an access that has no model. */
hp_action *hp_refuse_slots(hp_shapes *s);

#endif
