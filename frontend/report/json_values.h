/* Building JSON. Jansson fails only when memory runs out, and then these stop the process: a report
 * with a part missing must not be written. */
#ifndef HP_JSON_VALUES_H
#define HP_JSON_VALUES_H

#include <jansson.h>

#include "core/arena.h"

/* These three consume the value. */
void hp_json_set(json_t *object, const char *key, json_t *value);
void hp_json_append(json_t *array, json_t *value);
void hp_json_write(json_t *value, FILE *out);

/* As `json_loadf`, but it takes a byte-order mark. */
json_t *hp_json_read(FILE *in, size_t flags, json_error_t *error);

/* A string of any bytes; NULL gives the empty one. */
json_t *hp_json_text(hp_arena *arena, const char *bytes);

/* An object or an array as text without spaces. */
const char *hp_json_compact(hp_arena *arena, const json_t *value);

#endif
