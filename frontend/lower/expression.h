/* Lowering expressions. Operands are evaluated in Clang's order: from left to right, except that
 * the right side of an assignment to a scalar comes first. */
#ifndef HP_EXPRESSION_H
#define HP_EXPRESSION_H

#include "frontend/lower/builder.h"

/* The value of a scalar expression, or the address of an array or a function. */
hp_value hp_lower_value(hp_builder *b, CXCursor cursor);

/* The same, except that an integer which carries a pointer gives that pointer. */
hp_value hp_lower_word(hp_builder *b, CXCursor cursor);

/* The same, and the value lasts even if a statement within `later` changes its variable. */
hp_value hp_lower_before(hp_builder *b, CXCursor cursor, CXCursor later);

/* That value, converted to `type`. */
hp_value hp_lower_as(hp_builder *b, CXCursor cursor, hp_type type);

/* Sends control to `yes` if the expression is not 0, and else to `no`. */
void hp_lower_condition(hp_builder *b, CXCursor cursor, unsigned yes, unsigned no);

#endif
