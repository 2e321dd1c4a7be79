/* The functions that call back into the program, or that change where it goes on. */
#ifndef HP_MODEL_CONTROL_H
#define HP_MODEL_CONTROL_H

#include "frontend/models/model_effects.h"

hp_value hp_model_qsort(hp_use *u);
hp_value hp_model_bsearch(hp_use *u);
hp_value hp_model_atexit(hp_use *u);
hp_value hp_model_signal(hp_use *u);
hp_value hp_model_sigaction(hp_use *u);
hp_value hp_model_longjmp(hp_use *u);
hp_value hp_model_error(hp_use *u);
hp_value hp_model_unreachable(hp_use *u);

/* For a call after which no failing run can be vouched for, as when it raises a signal. */
hp_value hp_model_proof_only(hp_use *u);

/* For a call that returns twice, or that starts a thread. */
hp_value hp_model_unsupported(hp_use *u);

#endif
