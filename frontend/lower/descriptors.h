/* The integers that may be descriptors: those that an opening call leads to, and those that lead to
 * a `close`. Their slots get a predicate, and the accesses to them in memory keep a link. */
#ifndef HP_DESCRIPTORS_H
#define HP_DESCRIPTORS_H

#include "frontend/lower/flow.h"

/* Once the lowering is final, and before the liveness of slots is found. */
void hp_find_descriptors(hp_module *module, const hp_flow *flow);

#endif
