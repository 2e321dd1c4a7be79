/* The integers that carry pointers: those that lie on a way from a pointer's conversion to an
 * integer to a conversion back. They are kept as pointers, so that their objects stay known. */
#ifndef HP_CARRIERS_H
#define HP_CARRIERS_H

#include "frontend/lower/flow.h"
#include "frontend/lower/symbols.h"

/* Marks them, and says whether there are any. If so, everything must be lowered again. */
bool hp_find_carriers(hp_symbols *symbols, const hp_flow *flow);

#endif
