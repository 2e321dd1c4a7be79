/* Which members hold numbers that a check can depend on. Only those are related to others. */
#ifndef HP_MEASURES_H
#define HP_MEASURES_H

#include "frontend/lower/flow.h"

/* Sets `measures` of the members that lead to a subscript, a size or a test of a counter, or that
 * are compared with such a number, and `stride` of those that lead to a subscripted pointer. Sets
 * `varies` of the globals. */
void hp_find_measures(const hp_flow *flow);

#endif
