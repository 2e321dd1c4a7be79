/* The models, in the notation of model_notation.h. Each list ends with a row without names. */
#ifndef HP_MODEL_TABLE_H
#define HP_MODEL_TABLE_H

#include "frontend/models/model_notation.h"

/* For names that a program may not use for anything else. */
extern const hp_model hp_standard_models[];

/* For <math.h>: each name also stands for those with the suffixes `f` and `l`. */
extern const hp_model hp_math_models[];

/* For names that mean this only if a system header declares them. */
extern const hp_model hp_system_models[];

#endif
