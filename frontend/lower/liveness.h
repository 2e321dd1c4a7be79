/* Where each slot is read for the last time. Clearing it there keeps structures few and keeps a
 * caller's stale pointers from anchoring its callee's heap. */
#ifndef HP_LIVENESS_H
#define HP_LIVENESS_H

#include "frontend/lower/ir.h"

/* Fills in `returns` and `needs_parameter` of each function, and the three lists of slots of each
 * instruction. */
void hp_find_dead_slots(hp_module *module);

#endif
