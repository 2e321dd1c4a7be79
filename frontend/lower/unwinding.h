/* Makes the end of a program visible to the leak check, which sees only what one call can reach. */
#ifndef HP_UNWINDING_H
#define HP_UNWINDING_H

#include "frontend/lower/symbols.h"

/* Each exit becomes a return that sets a flag, on which all callers return in their turn. So every
 * variable dies, and no other code runs. */
void hp_unwind_exits(hp_symbols *symbols);

#endif
