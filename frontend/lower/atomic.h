/* The operations of <stdatomic.h> and GNU's `__atomic` builtins, as they work with one thread. */
#ifndef HP_ATOMIC_H
#define HP_ATOMIC_H

#include "frontend/lower/builder.h"

/* Lowers the unexposed expression `cursor` if it is such an operation, and says whether it is. */
bool hp_lower_atomic(hp_builder *b, CXCursor cursor, hp_value *result);

/* The same for a call, if it is to one of the `__sync` builtins. */
bool hp_lower_sync(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result);

#endif
