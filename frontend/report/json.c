#include "frontend/report/json.h"

#include "frontend/report/json_values.h"
#include "frontend/report/names.h"

static void set_place(hp_arena *arena, json_t *object, hp_place place) {
    hp_json_set(object, "file", hp_json_text(arena, place.file));
    hp_json_set(object, "line", json_integer(place.line));
    hp_json_set(object, "column", json_integer(place.column));
    hp_json_set(object, "end_line", json_integer(place.end_line));
    hp_json_set(object, "end_column", json_integer(place.end_column));
}

static void set_heap(json_t *object, const char *heap) {
    if (heap)
        hp_json_set(object, "heap", json_loads(heap, 0, NULL));
}

static json_t *notes_json(hp_arena *arena, hp_notes notes) {
    json_t *array = json_array();
    for (unsigned i = 0; i < notes.count; i++) {
        json_t *object = json_object();
        set_place(arena, object, notes.items[i].place);
        hp_json_set(object, "message", hp_json_text(arena, notes.items[i].message));
        set_heap(object, notes.items[i].heap);
        hp_json_append(array, object);
    }
    return array;
}

static json_t *function_json(hp_arena *arena, const hp_function_result *function) {
    json_t *assumptions = json_array();
    for (unsigned i = 0; i < function->assumptions.count; i++)
        hp_json_append(assumptions, hp_json_text(arena, function->assumptions.items[i]));
    json_t *object = json_object();
    hp_json_set(object, "name", hp_json_text(arena, function->name));
    set_place(arena, object, function->place);
    hp_json_set(object, "verdict", json_string(hp_verdict_name(function->verdict)));
    hp_json_set(object, "reason", hp_json_text(arena, function->reason));
    hp_json_set(object, "assumptions", assumptions);
    hp_json_set(object, "reached", json_boolean(function->reached));
    hp_json_set(object, "dereferences", json_boolean(function->dereferences));
    if (function->loops.count)
        hp_json_set(object, "loops", notes_json(arena, function->loops));
    return object;
}

static json_t *fixit_json(hp_arena *arena, const hp_fixit *fixit) {
    json_t *object = json_object();
    set_place(arena, object, fixit->place);
    hp_json_set(object, "text", hp_json_text(arena, fixit->text));
    return object;
}

static json_t *finding_json(hp_arena *arena, const hp_finding *finding) {
    json_t *fixits = json_array();
    for (unsigned i = 0; i < finding->fixits.count; i++)
        hp_json_append(fixits, fixit_json(arena, &finding->fixits.items[i]));
    json_t *object = json_object();
    hp_json_set(object, "check", json_string(hp_check_name(finding->check)));
    hp_json_set(object, "level", json_string(hp_level_name(finding->level)));
    set_place(arena, object, finding->place);
    hp_json_set(object, "message", hp_json_text(arena, finding->message));
    hp_json_set(object, "function", hp_json_text(arena, finding->function));
    hp_json_set(object, "fingerprint", hp_json_text(arena, finding->fingerprint));
    if (finding->silencer)
        hp_json_set(object, "by", json_string(hp_silencer_name(finding->silencer)));
    hp_json_set(object, "trace", notes_json(arena, finding->trace));
    set_heap(object, finding->heap);
    hp_json_set(object, "fixits", fixits);
    return object;
}

static json_t *findings_json(hp_arena *arena, hp_findings findings) {
    json_t *array = json_array();
    for (unsigned i = 0; i < findings.count; i++)
        hp_json_append(array, finding_json(arena, &findings.items[i]));
    return array;
}

static json_t *ignore_json(hp_arena *arena, const hp_ignore *ignore) {
    json_t *object = json_object();
    set_place(arena, object, ignore->place);
    hp_json_set(object, "check", hp_json_text(arena, ignore->check));
    hp_json_set(object, "reason", hp_json_text(arena, ignore->reason));
    hp_json_set(object, "used", json_boolean(ignore->used));
    return object;
}

static json_t *shard_json(hp_shard shard) {
    json_t *object = json_object();
    hp_json_set(object, "number", json_integer(shard.number));
    hp_json_set(object, "count", json_integer(shard.count));
    hp_json_set(object, "plan", json_string(shard.plan));
    return object;
}

static json_t *stats_json(const hp_report *report) {
    json_t *object = json_object();
    hp_json_set(object, "parse_seconds", json_real(report->parse_seconds));
    hp_json_set(object, "analysis_seconds", json_real(report->analysis_seconds));
    hp_json_set(object, "structures", json_integer((json_int_t)report->structures));
    hp_json_set(object, "steps", json_integer((json_int_t)report->steps));
    hp_json_set(object, "analysed", json_integer((json_int_t)report->analysed));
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
    json_t *ignores = json_array();
    for (unsigned i = 0; i < report->ignores.count; i++)
        hp_json_append(ignores, ignore_json(report->arena, &report->ignores.items[i]));
    json_t *unchecked = json_array();
    for (unsigned i = 0; i < report->unchecked.count; i++)
        hp_json_append(unchecked, hp_json_text(report->arena, report->unchecked.items[i]));

    json_t *root = json_object();
    hp_json_set(root, "version", json_integer(HP_JSON_VERSION));
    hp_json_set(root, "verdict", json_string(hp_verdict_name(report->verdict)));
    hp_json_set(root, "checks", checks);
    hp_json_set(root, "functions", functions);
    hp_json_set(root, "findings", findings_json(report->arena, report->findings));
    hp_json_set(root, "silenced", findings_json(report->arena, report->silenced));
    hp_json_set(root, "ignore_comments", ignores);
    hp_json_set(root, "unchecked_files", unchecked);
    if (report->shard.count)
        hp_json_set(root, "shard", shard_json(report->shard));
    hp_json_set(root, "stats", stats_json(report));
    hp_json_write(root, out);
}
