#include "frontend/report/json_values.h"

#include <assert.h>

#include "frontend/report/utf8.h"

void hp_json_set(json_t *object, const char *key, json_t *value) {
    int failed = json_object_set_new(object, key, value);
    assert(!failed);
}

void hp_json_append(json_t *array, json_t *value) {
    int failed = json_array_append_new(array, value);
    assert(!failed);
}

void hp_json_write(json_t *value, FILE *out) {
    int failed = json_dumpf(value, out, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    assert(!failed || ferror(out));
    (void)fputc('\n', out);
    json_decref(value);
}

json_t *hp_json_read(FILE *in, size_t flags, json_error_t *error) {
    const char *problem = hp_skip_order_mark(in);
    if (!problem)
        return json_loadf(in, flags, error);
    *error = (json_error_t){.line = 1};
    (void)snprintf(error->text, sizeof error->text, "%s", problem);
    return NULL;
}

json_t *hp_json_text(hp_arena *arena, const char *bytes) {
    return json_string(bytes ? hp_utf8_repair(arena, bytes) : "");
}

const char *hp_json_compact(hp_arena *arena, const json_t *value) {
    size_t size = json_dumpb(value, NULL, 0, JSON_COMPACT);
    char *text = hp_alloc(arena, size + 1);
    (void)json_dumpb(value, text, size, JSON_COMPACT);
    return text;
}
