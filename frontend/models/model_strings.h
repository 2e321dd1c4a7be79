/* The models that measure, write or cut strings. */
#ifndef HP_MODEL_STRINGS_H
#define HP_MODEL_STRINGS_H

#include "frontend/models/model_effects.h"

hp_value hp_model_strlen(hp_use *u);
hp_value hp_model_strcpy(hp_use *u);
hp_value hp_model_stpcpy(hp_use *u);
hp_value hp_model_strncpy(hp_use *u);
hp_value hp_model_stpncpy(hp_use *u);
hp_value hp_model_strcat(hp_use *u);
hp_value hp_model_strlcpy(hp_use *u);
hp_value hp_model_strlcat(hp_use *u);
hp_value hp_model_strtok(hp_use *u);
hp_value hp_model_strtok_r(hp_use *u);
hp_value hp_model_strsep(hp_use *u);
hp_value hp_model_strerror_r(hp_use *u);
hp_value hp_model_mkstemp(hp_use *u);
hp_value hp_model_dirname(hp_use *u);

#endif
