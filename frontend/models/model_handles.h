/* Models of the functions that open, close, convert and read streams and descriptors. */
#ifndef HP_MODEL_HANDLES_H
#define HP_MODEL_HANDLES_H

#include "frontend/models/model_effects.h"

/* A new stream or null, and a new descriptor. */
hp_value hp_open_stream(hp_use *u);
hp_value hp_open_descriptor(hp_use *u, hp_number_type type);

void hp_close_argument(hp_use *u, unsigned n);
void hp_use_descriptor_argument(hp_use *u, unsigned n);

/* Code out of sight may keep or close the integer arguments that are descriptors. */
void hp_lend_descriptors(hp_use *u);

hp_value hp_model_freopen(hp_use *u);
hp_value hp_model_fdopen(hp_use *u);
hp_value hp_model_fileno(hp_use *u);
hp_value hp_model_pipe(hp_use *u);
hp_value hp_model_dup2(hp_use *u);
hp_value hp_model_recv(hp_use *u);

#endif
