/* What the C library keeps between calls, where the program can see it: the standard streams,
 * errno, the tables of <ctype.h>, the environment and the variables of getopt. */
#ifndef HP_MODEL_STATE_H
#define HP_MODEL_STATE_H

#include "frontend/models/model_effects.h"

/* Whether the expression is `stdin`, `stdout` or `stderr`. */
bool hp_is_standard_stream(hp_arena *arena, CXCursor cursor);

/* The value of one that is. */
hp_value hp_standard_stream(hp_builder *b, CXCursor reference);

/* `variable` may be given a new value, which is unsupported if it is one of those streams. */
void hp_refuse_stream_change(hp_builder *b, CXCursor variable);

hp_value hp_model_errno(hp_use *u);
hp_value hp_model_ctype_table(hp_use *u);
hp_value hp_model_getenv(hp_use *u);
hp_value hp_model_setenv(hp_use *u);
hp_value hp_model_putenv(hp_use *u);
hp_value hp_model_getopt(hp_use *u);

#endif
