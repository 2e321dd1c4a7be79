/* Which members may be reference counts, and which hold pointers that a struct with one has lent.
 */
#ifndef HP_LENDERS_H
#define HP_LENDERS_H

#include "frontend/lower/flow.h"

/* Sets `tallies` and `lender` of the members. Their `counts` is known. */
void hp_find_lenders(const hp_flow *flow);

#endif
