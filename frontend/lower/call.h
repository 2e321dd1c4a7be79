/* Lowering calls, to the program's own functions and to those that have a model. */
#ifndef HP_LOWER_CALL_H
#define HP_LOWER_CALL_H

#include "frontend/lower/builder.h"

hp_value hp_lower_call(hp_builder *b, CXCursor cursor);

#endif
