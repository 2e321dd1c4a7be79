/* The numbers at which widening first stops a counter. */
#ifndef HP_THRESHOLDS_H
#define HP_THRESHOLDS_H

#include "core/program.h"
#include "frontend/lower/ir.h"

/* From the constants in the tests of `function`. A stored counter outlives a call, so
 * `with_callees` adds those against which they test a stored number. */
hp_thresholds hp_thresholds_of(hp_arena *arena, const hp_function *function, bool with_callees);

#endif
