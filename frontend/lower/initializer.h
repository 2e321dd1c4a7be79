/* Initializers, with designators and left-out braces (C11 6.7.9). libclang shows them as they
 * were written, so the place of each value is worked out here. */
#ifndef HP_INITIALIZER_H
#define HP_INITIALIZER_H

#include "frontend/lower/lvalue.h"

void hp_lower_initializer(hp_builder *b, hp_lvalue target, CXCursor initializer);

#endif
