/* Expressions that designate a variable or a part of an object. */
#ifndef HP_LVALUE_H
#define HP_LVALUE_H

#include "frontend/lower/access.h"

/* A part of a struct value is in a temporary, whose scope is left open. */
hp_lvalue hp_lower_lvalue(hp_builder *b, CXCursor cursor);

/* What `pointer` points to. */
hp_lvalue hp_lvalue_at(hp_builder *b, CXCursor cursor, hp_value pointer, hp_type type);

/* The variable of `declaration`, as named by `cursor`. */
hp_lvalue hp_variable_lvalue(hp_builder *b, CXCursor cursor, CXCursor declaration);

hp_lvalue hp_field_lvalue(hp_builder *b, hp_lvalue record, CXCursor field);

/* Turns `record` into the member that the expression `cursor` names; false if it has none. */
bool hp_find_member(hp_builder *b, hp_lvalue *record, CXCursor cursor);

/* Goes on if `index` is below `limit`, and else makes an access to `element` that fails. The
 * element need not have a base. */
void hp_check_index(hp_builder *b, hp_lvalue element, hp_value index, hp_value limit);

hp_lvalue hp_element_lvalue(hp_lvalue array, int64_t index);

/* The value of `&operand`. */
hp_value hp_lower_address(hp_builder *b, CXCursor operand);

/* An object that never ends. With a `length`, it is a string literal. */
hp_value hp_allocate_static(hp_builder *b, CXCursor cursor, hp_value size, hp_value length);

#endif
