/* The functions that make, resize and free blocks. */
#ifndef HP_MODEL_ALLOCATION_H
#define HP_MODEL_ALLOCATION_H

#include "frontend/models/model_effects.h"

hp_value hp_model_malloc(hp_use *u); /* the last argument is the size */
hp_value hp_model_calloc(hp_use *u);
hp_value hp_model_free(hp_use *u);
hp_value hp_model_realloc(hp_use *u); /* the size is the product of the arguments after the first */
hp_value hp_model_posix_memalign(hp_use *u);
hp_value hp_model_alloca(hp_use *u);
hp_value hp_model_strdup(hp_use *u);

/* These fill a buffer with a path, or allocate one if it is null. */
hp_value hp_model_new_path(hp_use *u);
hp_value hp_model_getcwd(hp_use *u);
hp_value hp_model_realpath(hp_use *u);

#endif
