/* The sizes of variable-length array types. Each is computed once, where its type is written
 * (C11 6.7.6.2), and kept in a variable of that block. */
#ifndef HP_SIZES_H
#define HP_SIZES_H

#include "frontend/lower/builder.h"

/* Evaluates the lengths that `cursor`, a declaration or a cast, writes in its type. Returns false,
 * having said so, if they have no model. */
bool hp_lower_sizes(hp_builder *b, CXCursor cursor);

/* In bytes, and of an array type in elements. No value if it is not known. */
hp_value hp_size_of(const hp_builder *b, hp_type type);
hp_value hp_length_of(const hp_builder *b, hp_type type);

#endif
