/* Models of the primitives in which heapproof.h writes its assertions. */
#ifndef HP_MODEL_ASSERTIONS_H
#define HP_MODEL_ASSERTIONS_H

#include "frontend/lower/model_effects.h"

/* For any of them, by its name. */
hp_value hp_model_assertion(hp_use *u);

/* Leaves the walks of those macros out of traces. */
void hp_quieten_assertions(hp_function *function);

#endif
