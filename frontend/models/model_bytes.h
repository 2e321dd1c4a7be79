/* The models that copy or set bytes, pointers among them. */
#ifndef HP_MODEL_BYTES_H
#define HP_MODEL_BYTES_H

#include "frontend/models/model_effects.h"

hp_value hp_model_memcpy(hp_use *u);
hp_value hp_model_memmove(hp_use *u);
hp_value hp_model_mempcpy(hp_use *u);
hp_value hp_model_bcopy(hp_use *u);
hp_value hp_model_memset(hp_use *u);
hp_value hp_model_bzero(hp_use *u);

#endif
