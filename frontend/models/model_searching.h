/* The models that compare strings or bytes, or look for something in them. */
#ifndef HP_MODEL_SEARCHING_H
#define HP_MODEL_SEARCHING_H

#include "frontend/models/model_effects.h"

hp_value hp_model_memchr(hp_use *u);
hp_value hp_model_memmem(hp_use *u);
hp_value hp_model_strcoll(hp_use *u);
hp_value hp_model_strcmp(hp_use *u);
hp_value hp_model_strncmp(hp_use *u);
hp_value hp_model_strncasecmp(hp_use *u);
hp_value hp_model_memcmp(hp_use *u);
hp_value hp_model_strchr(hp_use *u);
hp_value hp_model_strchrnul(hp_use *u);
hp_value hp_model_strpbrk(hp_use *u);
hp_value hp_model_strstr(hp_use *u);
hp_value hp_model_strptime(hp_use *u);

#endif
