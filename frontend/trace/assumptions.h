/* The assumptions of a conditional proof, as the user reads them. */
#ifndef HP_ASSUMPTIONS_H
#define HP_ASSUMPTIONS_H

#include "frontend/c/prove.h"

/* Adds the text of one that a proof from `entry` made to those of `result`, which is the function
 * `about`, unless it is there already. */
void hp_add_assumption(hp_arena *arena, hp_function_result *result, const hp_function *about,
                       const hp_entry *entry, hp_assumption assumption);

/* Takes out the assumptions that follow from others in the list. */
void hp_drop_implied(hp_arena *arena, hp_proof *proof);

#endif
