/* The functions that print by a format. */
#ifndef HP_MODEL_PRINTING_H
#define HP_MODEL_PRINTING_H

#include "frontend/models/model_effects.h"

/* Argument `n` is a format, whose values follow it or, if `listed`, are in a va_list. With
 * `measured`, this sets `u->printed`. */
void hp_print_format(hp_use *u, unsigned n, bool listed, bool measured);

hp_value hp_model_sprintf(hp_use *u);
hp_value hp_model_snprintf(hp_use *u);
hp_value hp_model_asprintf(hp_use *u);

#endif
