/* `tolower` and `toupper`, as functions and as glibc's tables. They give 0 for 0 and for nothing
 * else, which is what ends a walk along two strings. */
#ifndef HP_MODEL_CASE_H
#define HP_MODEL_CASE_H

#include "frontend/models/model_effects.h"

hp_value hp_model_tolower(hp_use *u);

/* Whether the expression is one of those tables. */
bool hp_is_case_table(hp_builder *b, CXCursor pointer);

/* The number of `type` that `character` is mapped to. */
hp_value hp_change_case(hp_builder *b, CXCursor cursor, hp_value character, hp_number_type type);

#endif
