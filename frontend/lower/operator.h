/* Conversions and arithmetic on values that are already lowered. Constants are folded. */
#ifndef HP_OPERATOR_H
#define HP_OPERATOR_H

#include "frontend/lower/builder.h"

/* `value`, which is of type `from`, as a value of type `to`. A pointer stays one if `to` is an
 * integer that can carry it. */
hp_value hp_cast(hp_builder *b, CXCursor cursor, hp_value value, hp_type from, hp_type to);

/* The operands are converted to `type` first. */
hp_value hp_arithmetic(hp_builder *b, CXCursor cursor, hp_operator op, hp_number_type type,
                       hp_value x, hp_value y);

/* The address of a part of type `part`, a fixed number of bytes away. */
hp_value hp_displace(hp_builder *b, CXCursor cursor, hp_value pointer, int64_t bytes, hp_type part);

/* `pointer` moved by `count` elements; `op` is HP_ADD or HP_SUBTRACT. */
hp_value hp_advance(hp_builder *b, CXCursor cursor, hp_value pointer, hp_type element,
                    hp_value count, hp_operator op);

/* Sends control to `yes` if `value`, which is what `cursor` gives, is not 0, and else to `no`. */
void hp_test_value(hp_builder *b, CXCursor cursor, hp_value value, hp_type type, unsigned yes,
                   unsigned no);

/* Joins two locations, with the value 1 coming from `yes` and 0 from `no`. */
hp_value hp_truth_value(hp_builder *b, CXCursor cursor, hp_number_type type, unsigned yes,
                        unsigned no);

#endif
