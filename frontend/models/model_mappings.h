/* Models of the functions that map and unmap pages. */
#ifndef HP_MODEL_MAPPINGS_H
#define HP_MODEL_MAPPINGS_H

#include "frontend/models/model_effects.h"

hp_value hp_model_mmap(hp_use *u);
hp_value hp_model_munmap(hp_use *u);
hp_value hp_model_mremap(hp_use *u);

#endif
