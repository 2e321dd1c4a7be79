/* The functions of the compiler and of SV-COMP that give or test plain values. */
#ifndef HP_MODEL_BUILTINS_H
#define HP_MODEL_BUILTINS_H

#include "frontend/models/model_effects.h"

/* Whether the name means the same even if the program gives it a body. */
bool hp_is_reserved(const hp_task_rules *rules, const char *name);

/* Whether a function of this name, unless it has a model, does not simply evaluate its arguments.
 */
bool hp_is_unevaluated(const char *name);

/* Lowers a direct call of such a function. For any other it emits nothing, and returns false. */
bool hp_lower_unevaluated(hp_builder *b, CXCursor call, CXCursor declaration, hp_value *result);

hp_value hp_model_first_argument(hp_use *u);
hp_value hp_model_nondet(hp_use *u);
hp_value hp_model_rand(hp_use *u);
hp_value hp_model_abs(hp_use *u);
hp_value hp_model_add_overflow(hp_use *u);
hp_value hp_model_sub_overflow(hp_use *u);
hp_value hp_model_mul_overflow(hp_use *u);

#endif
