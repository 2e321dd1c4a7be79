/* The forms in which the result of a specification is written. */
#ifndef HP_TVP_RESULTS_H
#define HP_TVP_RESULTS_H

#include <stdio.h>

#include "frontend/tvp/analysis.h"

typedef void hp_tvp_writer(hp_arena *arena, const hp_tvp_result *result, FILE *out);

/* The messages, and the counts. */
hp_tvp_writer hp_tvp_write_text, hp_tvp_write_json;

/* The structure behind each message, and those at the locations that are shown. */
hp_tvp_writer hp_tvp_write_structures, hp_tvp_write_pictures;

#endif
