/* The members that are flags: they are given computed values, but only a few bits of those vary
 * freely, and the program tests them. A proof keeps their exact values with the heap. */
#ifndef HP_FLAGS_H
#define HP_FLAGS_H

#include "frontend/lower/flow.h"

/* Clears `varies` of such members, and makes what is stored in them exact. */
void hp_keep_flags(hp_module *module, const hp_flow *flow);

#endif
