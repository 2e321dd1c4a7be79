/* Arithmetic on integers that carry pointers. Adding moves the pointer, and the bits in HP_TAG_BITS
 * can be set, cleared and tested. Any other operation sees the address as an unknown number. */
#ifndef HP_TAGGED_H
#define HP_TAGGED_H

#include "frontend/lower/builder.h"

/* `x op y`, where at least one is a pointer and `type` is an integer that can carry it. */
hp_value hp_combine_words(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type, hp_value x,
                          hp_value y);

#endif
