/* Calls of functions that have no body in the program. Such a function gets the first of these that
 * there is: its model, what the user has declared about it, or an assumption. */
#ifndef HP_EXTERNAL_H
#define HP_EXTERNAL_H

#include "frontend/models/model_builtins.h"
#include "frontend/models/model_state.h"

/* Whether a call of `declaration` goes to `hp_lower_external`. */
bool hp_is_external(hp_symbols *symbols, CXCursor declaration);

/* Gives a value of the type `call->result`. */
hp_value hp_lower_external(hp_builder *b, const hp_call *call);

#endif
