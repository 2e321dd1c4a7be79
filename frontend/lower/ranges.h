/* Finds the members that keep an index, such as the bucket of a hash: every number that the program
 * gives one is a constant, or was reduced to a small range by a remainder or a mask.
 *
 * A proof that takes a given object's member to be in that range lists it as an assumption. */
#ifndef HP_RANGES_H
#define HP_RANGES_H

#include "frontend/lower/flow.h"

/* Sets `range` in those members. */
void hp_find_ranges(const hp_flow *flow);

#endif
