/* The functions that read input into the program's variables: by a format, or a line at a time. */
#ifndef HP_MODEL_SCANNING_H
#define HP_MODEL_SCANNING_H

#include "frontend/models/model_effects.h"

hp_value hp_model_scanf(hp_use *u);
hp_value hp_model_fscanf(hp_use *u);
hp_value hp_model_sscanf(hp_use *u);
hp_value hp_model_items(hp_use *u);
hp_value hp_model_getline(hp_use *u);

#endif
