/* Models of the primitives in which heapproof.h writes its assertions. */
#ifndef HP_MODEL_ASSERTIONS_H
#define HP_MODEL_ASSERTIONS_H

#include "frontend/models/model_notation.h"

/* It ends with a row without names. */
extern const hp_model hp_assertion_models[];

/* Leaves the walks of those macros out of traces. */
void hp_quieten_assertions(hp_function *function);

#endif
