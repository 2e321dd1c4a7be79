/* An order of locations that makes the fixpoint go round each loop in whole passes
 * (Bourdoncle, "Efficient chaotic iteration strategies with widenings"). */
#ifndef HP_LOOPS_H
#define HP_LOOPS_H

#include "core/program.h"

/* Renumbers the `order` of a finished procedure. A loop comes before whatever follows it, and its
 * head after its body: all that one pass brings back is then joined before the next one starts. */
void hp_order_by_loops(hp_procedure *procedure, hp_arena *arena);

#endif
