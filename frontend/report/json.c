#include "frontend/report/json.h"

#include <assert.h>
#include <jansson.h>

#include "frontend/report/names.h"
#include "frontend/report/utf8.h"

enum { FORMAT_VERSION = 1 };

/* Jansson fails only when memory runs out. A report with a part missing must not be written. */
static void set(json_t *object, const char *key, json_t *value) {
    int failed = json_object_set_new(object, key, value);
    assert(!failed);
}

static void append(json_t *array, json_t *value) {
    int failed = json_array_append_new(array, value);
    assert(!failed);
}

static json_t *text(hp_arena *arena, const char *bytes) {
    return json_string(bytes ? hp_utf8_repair(arena, bytes) : "");
}

static void set_place(hp_arena *arena, json_t *object, hp_place place) {
    set(object, "file", text(arena, place.file));
    set(object, "line", json_integer(place.line));
    set(object, "column", json_integer(place.column));
    set(object, "end_line", json_integer(place.end_line));
    set(object, "end_column", json_integer(place.end_column));
}

static json_t *function_json(hp_arena *arena, const hp_function_result *function) {
    json_t *assumptions = json_array();
    for (unsigned i = 0; i < function->assumptions.count; i++)
        append(assumptions, text(arena, function->assumptions.items[i]));
    json_t *object = json_object();
    set(object, "name", text(arena, function->name));
    set(object, "file", text(arena, function->place.file));
    set(object, "line", json_integer(function->place.line));
    set(object, "verdict", json_string(hp_verdict_name(function->verdict)));
    set(object, "reason", text(arena, function->reason));
    set(object, "assumptions", assumptions);
    return object;
}

static json_t *step_json(hp_arena *arena, const hp_note *step) {
    json_t *object = json_object();
    set_place(arena, object, step->place);
    set(object, "message", text(arena, step->message));
    return object;
}

static json_t *finding_json(hp_arena *arena, const hp_finding *finding) {
    json_t *trace = json_array();
    for (unsigned i = 0; i < finding->trace.count; i++)
        append(trace, step_json(arena, &finding->trace.items[i]));
    json_t *object = json_object();
    set(object, "check", json_string(hp_check_name(finding->check)));
    set(object, "level", json_string(hp_level_name(finding->level)));
    set_place(arena, object, finding->place);
    set(object, "message", text(arena, finding->message));
    set(object, "trace", trace);
    set(object, "fixits", json_array());
    return object;
}

static json_t *stats_json(const hp_report *report) {
    json_t *object = json_object();
    set(object, "parse_seconds", json_real(report->parse_seconds));
    set(object, "analysis_seconds", json_real(report->analysis_seconds));
    set(object, "structures", json_integer((json_int_t)report->structures));
    set(object, "steps", json_integer((json_int_t)report->steps));
    return object;
}

void hp_write_json(const hp_report *report, FILE *out) {
    json_t *checks = json_array();
    for (hp_check check = 0; check < HP_CHECK_COUNT; check++)
        if (report->checks & 1U << check)
            append(checks, json_string(hp_check_name(check)));
    json_t *functions = json_array();
    for (unsigned i = 0; i < report->functions.count; i++)
        append(functions, function_json(report->arena, &report->functions.items[i]));
    json_t *findings = json_array();
    for (unsigned i = 0; i < report->findings.count; i++)
        append(findings, finding_json(report->arena, &report->findings.items[i]));

    json_t *root = json_object();
    set(root, "version", json_integer(FORMAT_VERSION));
    set(root, "verdict", json_string(hp_verdict_name(report->verdict)));
    set(root, "checks", checks);
    set(root, "functions", functions);
    set(root, "findings", findings);
    set(root, "stats", stats_json(report));
    int failed = json_dumpf(root, out, JSON_INDENT(2) | JSON_REAL_PRECISION(6));
    assert(!failed || ferror(out));
    (void)fputc('\n', out);
    json_decref(root);
}
