/* Variable arguments. The caller lays them out in an object, and a `va_list`, whatever its type on
 * the target, starts with a pointer to the next one. So reading past the last is out of bounds. */
#ifndef HP_VARIADIC_H
#define HP_VARIADIC_H

#include "frontend/lower/call.h"
#include "frontend/lower/lvalue.h"

/* Puts the arguments of `call` from `first` on into a temporary, and gives its address. */
hp_value hp_pack_arguments(hp_builder *b, const hp_call *call, unsigned first);

/* Lowers `call` if it is a `va_start`, a `va_copy` or a `va_end`, and says whether it is. */
bool hp_lower_list_operation(hp_builder *b, CXCursor call, CXCursor declaration);

bool hp_is_next_argument(CXCursor cursor);

/* Moves the list of such a `va_arg` on, and gives the argument that it has passed. */
hp_lvalue hp_lower_next_argument(hp_builder *b, CXCursor cursor);

#endif
