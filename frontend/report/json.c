#include "frontend/report/json.h"

#include "frontend/report/json_values.h"
#include "frontend/report/names.h"

enum { FORMAT_VERSION = 1 };

static void set_place(hp_arena *arena, json_t *object, hp_place place) {
    hp_json_set(object, "file", hp_json_text(arena, place.file));
    hp_json_set(object, "line", json_integer(place.line));
    hp_json_set(object, "column", json_integer(place.column));
    hp_json_set(object, "end_line", json_integer(place.end_line));
    hp_json_set(object, "end_column", json_integer(place.end_column));
}

static json_t *function_json(hp_arena *arena, const hp_function_result *function) {
    json_t *assumptions = json_array();
    for (unsigned i = 0; i < function->assumptions.count; i++)
        hp_json_append(assumptions, hp_json_text(arena, function->assumptions.items[i]));
    json_t *object = json_object();
    hp_json_set(object, "name", hp_json_text(arena, function->name));
    hp_json_set(object, "file", hp_json_text(arena, function->place.file));
    hp_json_set(object, "line", json_integer(function->place.line));
    hp_json_set(object, "verdict", json_string(hp_verdict_name(function->verdict)));
    hp_json_set(object, "reason", hp_json_text(arena, function->reason));
    hp_json_set(object, "assumptions", assumptions);
    hp_json_set(object, "dereferences", json_boolean(function->dereferences));
    return object;
}

static json_t *step_json(hp_arena *arena, const hp_note *step) {
    json_t *object = json_object();
    set_place(arena, object, step->place);
    hp_json_set(object, "message", hp_json_text(arena, step->message));
    return object;
}

static json_t *finding_json(hp_arena *arena, const hp_finding *finding) {
    json_t *trace = json_array();
    for (unsigned i = 0; i < finding->trace.count; i++)
        hp_json_append(trace, step_json(arena, &finding->trace.items[i]));
    json_t *object = json_object();
    hp_json_set(object, "check", json_string(hp_check_name(finding->check)));
    hp_json_set(object, "level", json_string(hp_level_name(finding->level)));
    set_place(arena, object, finding->place);
    hp_json_set(object, "message", hp_json_text(arena, finding->message));
    hp_json_set(object, "trace", trace);
    hp_json_set(object, "fixits", json_array());
    return object;
}

static json_t *stats_json(const hp_report *report) {
    json_t *object = json_object();
    hp_json_set(object, "parse_seconds", json_real(report->parse_seconds));
    hp_json_set(object, "analysis_seconds", json_real(report->analysis_seconds));
    hp_json_set(object, "structures", json_integer((json_int_t)report->structures));
    hp_json_set(object, "steps", json_integer((json_int_t)report->steps));
    return object;
}

void hp_write_json(const hp_report *report, FILE *out) {
    json_t *checks = json_array();
    for (hp_check check = 0; check < HP_CHECK_COUNT; check++)
        if (report->checks & 1U << check)
            hp_json_append(checks, json_string(hp_check_name(check)));
    json_t *functions = json_array();
    for (unsigned i = 0; i < report->functions.count; i++)
        hp_json_append(functions, function_json(report->arena, &report->functions.items[i]));
    json_t *findings = json_array();
    for (unsigned i = 0; i < report->findings.count; i++)
        hp_json_append(findings, finding_json(report->arena, &report->findings.items[i]));
    json_t *unchecked = json_array();
    for (unsigned i = 0; i < report->unchecked.count; i++)
        hp_json_append(unchecked, hp_json_text(report->arena, report->unchecked.items[i]));

    json_t *root = json_object();
    hp_json_set(root, "version", json_integer(FORMAT_VERSION));
    hp_json_set(root, "verdict", json_string(hp_verdict_name(report->verdict)));
    hp_json_set(root, "checks", checks);
    hp_json_set(root, "functions", functions);
    hp_json_set(root, "findings", findings);
    hp_json_set(root, "unchecked_files", unchecked);
    hp_json_set(root, "stats", stats_json(report));
    hp_json_write(root, out);
}
