/* Giving predicates their new values, all at once. */
#ifndef HP_UPDATE_H
#define HP_UPDATE_H

#include "core/action.h"

/* Consumes `s`, which `e` looks at, and returns it as the HP_DO_UPDATE `action` leaves it.
 * The work is added to `*steps`. */
hp_structure *hp_run_update(hp_action *action, hp_structure *s, hp_evaluator *e, uint64_t *steps);

#endif
