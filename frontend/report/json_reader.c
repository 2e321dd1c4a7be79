#include "frontend/report/json_reader.h"

#include <errno.h>
#include <jansson.h>
#include <limits.h>
#include <string.h>

#include "frontend/report/json.h"
#include "frontend/report/json_values.h"
#include "frontend/report/names.h"

/* After a problem the reading goes on with empty values, and the first problem is kept. */
typedef struct {
    hp_arena *arena;
    hp_unknown_findings unknown;
    const char *problem;
} reader;

static void complain(reader *r, const char *key, const char *expected) {
    if (!r->problem)
        r->problem = hp_format(r->arena, "'%s' must be %s", key, expected);
}

/* The field, or NULL if it is absent or of another type. */
static json_t *field(reader *r, json_t *object, const char *key, json_type type,
                     const char *expected) {
    json_t *value = json_object_get(object, key);
    if (value && json_typeof(value) != type) {
        complain(r, key, expected);
        return NULL;
    }
    return value;
}

static json_t *list(reader *r, json_t *object, const char *key) {
    return field(r, object, key, JSON_ARRAY, "a list");
}

static const char *optional_text(reader *r, json_t *object, const char *key) {
    json_t *value = field(r, object, key, JSON_STRING, "a string");
    return hp_format(r->arena, "%s", value ? json_string_value(value) : "");
}

static const char *text(reader *r, json_t *object, const char *key) {
    if (!json_object_get(object, key))
        complain(r, key, "a string");
    return optional_text(r, object, key);
}

static unsigned number(reader *r, json_t *object, const char *key, unsigned absent) {
    json_t *value = field(r, object, key, JSON_INTEGER, "a whole number");
    json_int_t given = value ? json_integer_value(value) : absent;
    if (given < 0 || given > INT_MAX)
        complain(r, key, "a whole number");
    return (unsigned)given;
}

static bool flag(json_t *object, const char *key, bool absent) {
    json_t *value = json_object_get(object, key);
    return json_is_boolean(value) ? json_is_true(value) : absent;
}

static const char *item_text(reader *r, json_t *array, size_t index, const char *key) {
    const char *value = json_string_value(json_array_get(array, index));
    if (!value)
        complain(r, key, "a list of strings");
    return hp_format(r->arena, "%s", value ? value : "");
}

static hp_place read_place(reader *r, json_t *object) {
    hp_place place = {.file = text(r, object, "file")};
    place.line = number(r, object, "line", 0);
    place.column = number(r, object, "column", 1);
    place.end_line = number(r, object, "end_line", place.line);
    place.end_column = number(r, object, "end_column", place.column);
    return place;
}

static hp_verdict read_verdict(reader *r, json_t *object) {
    const char *name = text(r, object, "verdict");
    for (hp_verdict verdict = HP_PROVED; verdict <= HP_DEFECT; verdict++)
        if (strcmp(name, hp_verdict_name(verdict)) == 0)
            return verdict;
    complain(r, "verdict", "'proved', 'conditional', 'unproved' or 'defect'");
    return HP_UNPROVED;
}

static const char *read_heap(reader *r, json_t *object) {
    const json_t *heap = field(r, object, "heap", JSON_OBJECT, "an object");
    return heap ? hp_json_compact(r->arena, heap) : NULL;
}

static hp_notes read_notes(reader *r, json_t *array) {
    hp_notes notes = {0};
    for (size_t i = 0; i < json_array_size(array); i++) {
        json_t *object = json_array_get(array, i);
        hp_note note = {.place = read_place(r, object)};
        note.message = text(r, object, "message");
        note.heap = read_heap(r, object);
        HP_PUSH(r->arena, notes, note);
    }
    return notes;
}

static hp_function_result read_function(reader *r, json_t *object) {
    hp_function_result function = {.name = text(r, object, "name")};
    function.place = read_place(r, object);
    function.verdict = read_verdict(r, object);
    function.reason = optional_text(r, object, "reason");
    json_t *assumptions = list(r, object, "assumptions");
    for (size_t i = 0; i < json_array_size(assumptions); i++)
        HP_PUSH(r->arena, function.assumptions, item_text(r, assumptions, i, "assumptions"));
    function.reached = flag(object, "reached", true);
    function.dereferences = flag(object, "dereferences", true);
    function.loops = read_notes(r, list(r, object, "loops"));
    return function;
}

static hp_fixit read_fixit(reader *r, json_t *object) {
    hp_fixit fixit = {.place = read_place(r, object)};
    fixit.text = text(r, object, "text");
    return fixit;
}

/* False if this release does not know the check or the level. */
static bool read_kind(reader *r, json_t *object, hp_finding *finding) {
    const char *check = text(r, object, "check");
    const char *level = text(r, object, "level");
    for (hp_level each = HP_LEVEL_DEFECT; each <= HP_LEVEL_REMARK; each++) {
        finding->level = each;
        finding->check =
            (each == HP_LEVEL_REMARK ? hp_remark_named : hp_check_named)(check, strlen(check));
        if (strcmp(level, hp_level_name(each)) == 0 && finding->check != HP_CHECK_COUNT)
            return true;
    }
    if (r->unknown == HP_REFUSE_UNKNOWN && !r->problem)
        r->problem = hp_format(r->arena, "this release knows no '%s' of level '%s'", check, level);
    return false;
}

static void read_findings(reader *r, json_t *array, bool silenced, hp_findings *findings) {
    for (size_t i = 0; i < json_array_size(array); i++) {
        json_t *object = json_array_get(array, i);
        hp_finding finding = {0};
        if (!read_kind(r, object, &finding))
            continue;
        finding.place = read_place(r, object);
        finding.message = text(r, object, "message");
        finding.function = optional_text(r, object, "function");
        finding.fingerprint = optional_text(r, object, "fingerprint");
        finding.trace = read_notes(r, list(r, object, "trace"));
        finding.heap = read_heap(r, object);
        json_t *fixits = list(r, object, "fixits");
        for (size_t k = 0; k < json_array_size(fixits); k++)
            HP_PUSH(r->arena, finding.fixits, read_fixit(r, json_array_get(fixits, k)));
        if (silenced)
            finding.silencer = strcmp(text(r, object, "by"), hp_silencer_name(HP_BY_BASELINE)) == 0
                                   ? HP_BY_BASELINE
                                   : HP_BY_COMMENT;
        HP_PUSH(r->arena, *findings, finding);
    }
}

static hp_ignore read_ignore(reader *r, json_t *object) {
    hp_ignore ignore = {.place = read_place(r, object), .used = flag(object, "used", false)};
    ignore.check = text(r, object, "check");
    ignore.reason = optional_text(r, object, "reason");
    return ignore;
}

static hp_shard read_shard(reader *r, json_t *object) {
    hp_shard shard = {.plan = optional_text(r, object, "plan")};
    shard.number = number(r, object, "number", 0);
    shard.count = number(r, object, "count", 0);
    if (object && (shard.number < 1 || shard.number > shard.count))
        complain(r, "shard", "numbered from 1 to its count");
    return shard;
}

static void read_stats(json_t *stats, hp_report *report) {
    report->parse_seconds = json_number_value(json_object_get(stats, "parse_seconds"));
    report->analysis_seconds = json_number_value(json_object_get(stats, "analysis_seconds"));
    report->structures = (uint64_t)json_integer_value(json_object_get(stats, "structures"));
    report->steps = (uint64_t)json_integer_value(json_object_get(stats, "steps"));
    report->analysed = (uint64_t)json_integer_value(json_object_get(stats, "analysed"));
}

static const char *read_root(reader *r, json_t *root, hp_report *report) {
    json_t *version = json_object_get(root, "version");
    if (json_is_integer(version) && json_integer_value(version) > HP_JSON_VERSION)
        return "a later release of heapproof wrote it";
    if (json_integer_value(version) != HP_JSON_VERSION || !json_object_get(root, "findings"))
        return "it is not a report from 'heapproof check --format=json'";
    report->verdict = read_verdict(r, root);
    json_t *checks = list(r, root, "checks");
    for (size_t i = 0; i < json_array_size(checks); i++) {
        const char *name = item_text(r, checks, i, "checks");
        report->checks |= (1U << hp_check_named(name, strlen(name))) & HP_ALL_CHECKS;
    }
    json_t *functions = list(r, root, "functions");
    for (size_t i = 0; i < json_array_size(functions); i++)
        HP_PUSH(r->arena, report->functions, read_function(r, json_array_get(functions, i)));
    read_findings(r, list(r, root, "findings"), false, &report->findings);
    read_findings(r, list(r, root, "silenced"), true, &report->silenced);
    json_t *ignores = list(r, root, "ignore_comments");
    for (size_t i = 0; i < json_array_size(ignores); i++)
        HP_PUSH(r->arena, report->ignores, read_ignore(r, json_array_get(ignores, i)));
    json_t *unchecked = list(r, root, "unchecked_files");
    for (size_t i = 0; i < json_array_size(unchecked); i++)
        HP_PUSH(r->arena, report->unchecked, item_text(r, unchecked, i, "unchecked_files"));
    report->shard = read_shard(r, field(r, root, "shard", JSON_OBJECT, "an object"));
    read_stats(json_object_get(root, "stats"), report);
    return r->problem;
}

const char *hp_read_json(FILE *in, hp_unknown_findings unknown, hp_report *report) {
    json_error_t error;
    json_t *root = hp_json_read(in, 0, &error);
    if (!root)
        return ferror(in) ? strerror(errno)
                          : hp_format(report->arena, "it is not JSON (line %d: %s)", error.line,
                                      error.text);
    const char *problem = read_root(&(reader){report->arena, unknown, NULL}, root, report);
    json_decref(root);
    return problem;
}

const char *hp_read_json_file(const char *path, hp_unknown_findings unknown, hp_report *report) {
    FILE *in = fopen(path, "re");
    const char *problem = in ? hp_read_json(in, unknown, report) : strerror(errno);
    if (in)
        (void)fclose(in);
    return problem ? hp_format(report->arena, "cannot read '%s': %s", path, problem) : NULL;
}
