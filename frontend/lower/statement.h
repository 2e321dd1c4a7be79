/* Lowering statements. */
#ifndef HP_STATEMENT_H
#define HP_STATEMENT_H

#include "frontend/lower/access.h"

void hp_lower_statement(hp_builder *b, CXCursor cursor);

/* A compound statement. Unless `type` is void, it gives the value of its last statement. */
hp_value hp_lower_block(hp_builder *b, CXCursor cursor, hp_type type);

/* The same for a struct, which goes to `to`. */
void hp_lower_block_into(hp_builder *b, CXCursor cursor, hp_lvalue to);

#endif
