/* The functions whose addresses may reach each call through a pointer. */
#ifndef HP_CALLEES_H
#define HP_CALLEES_H

#include "frontend/lower/flow.h"
#include "frontend/lower/symbols.h"

/* Their numbers, in order, as found so far for the call whose callee is the expression `callee`. */
hp_indices hp_callees_of(const hp_symbols *symbols, CXCursor callee);

/* Adds what `flow` shows. Sets `stale`, by its index, for each function that has got new callees.
 */
void hp_find_callees(hp_symbols *symbols, const hp_flow *flow, bool *stale);

#endif
