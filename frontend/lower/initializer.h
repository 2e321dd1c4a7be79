/* Giving a variable or a compound literal its first value. */
#ifndef HP_INITIALIZER_H
#define HP_INITIALIZER_H

#include "frontend/lower/lvalue.h"

void hp_lower_initializer(hp_builder *b, hp_lvalue target, CXCursor initializer);

#endif
