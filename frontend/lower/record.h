/* Structs and unions as values. An expression of such a type is evaluated into a place, and a
 * temporary place ends as soon as its value is used, so that it keeps no block from being lost. */
#ifndef HP_RECORD_H
#define HP_RECORD_H

#include "frontend/lower/lvalue.h"

/* Whether `cursor`, which is stripped, is a struct that is no object, such as a call's result. */
bool hp_is_record_value(CXCursor cursor);

/* Evaluates `cursor` into `to`, which has no value yet that the expression could read. */
void hp_lower_record(hp_builder *b, hp_lvalue to, CXCursor cursor);

/* The same into a new temporary, whose scope is left open. */
hp_lvalue hp_record_in_temporary(hp_builder *b, CXCursor cursor);

/* `left = right`. Gives the place of `left`. */
hp_lvalue hp_assign_record(hp_builder *b, CXCursor left, CXCursor right);

#endif
