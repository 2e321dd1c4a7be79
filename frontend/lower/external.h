/* Calls of functions that have no body in the program. */
#ifndef HP_EXTERNAL_H
#define HP_EXTERNAL_H

#include "frontend/lower/call.h"

/* Whether a function of this name has its model even if the program gives it a body. */
bool hp_is_reserved(const char *name);

/* Lowers the direct call `cursor` if its callee does not evaluate its arguments in the usual way.
 * Otherwise it emits nothing and returns false. */
bool hp_lower_unevaluated(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result);

/* Whether a call of `declaration` goes to `hp_lower_external`. */
bool hp_is_external(hp_symbols *symbols, CXCursor declaration);

/* Gives a value of the type `call->result`. */
hp_value hp_lower_external(hp_builder *b, const hp_call *call);

#endif
