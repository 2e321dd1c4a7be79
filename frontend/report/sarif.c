#include "frontend/report/sarif.h"

#include <assert.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/report/diagnostics.h"
#include "frontend/report/excerpt.h"
#include "frontend/report/explanations.h"
#include "frontend/report/json_values.h"
#include "frontend/report/names.h"
#include "frontend/report/utf8.h"

static const char SCHEMA[] = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                             "sarif-schema-2.1.0.json";
static const char ROOT_ID[] = "SRCROOT";
static const char *const LEVELS[] = {
    [HP_LEVEL_DEFECT] = "error", [HP_LEVEL_POSSIBLE] = "warning", [HP_LEVEL_REMARK] = "note"};

typedef struct {
    hp_arena *arena;
    hp_export export;
    const char *root; /* with a slash at its end */
} writer;

static json_t *object_with(const char *key, json_t *value) {
    json_t *object = json_object();
    hp_json_set(object, key, value);
    return object;
}

static json_t *list_of(json_t *value) {
    json_t *array = json_array();
    hp_json_append(array, value);
    return array;
}

/* In a message, braces mark a placeholder unless doubled, and `[a](b)` is a link. */
static json_t *message_json(const writer *w, const char *text) {
    char *plain = hp_alloc(w->arena, (2 * strlen(text)) + 1);
    for (char *end = plain; *text; text++) {
        *end++ = *text;
        if (*text == '{' || *text == '}')
            *end++ = *text;
        else if (*text == ']' && text[1] == '(')
            *end++ = ' ';
    }
    return object_with("text", hp_json_text(w->arena, plain));
}

static json_t *uri_json(const writer *w, const char *scheme, const char *path) {
    char *uri = hp_alloc(w->arena, strlen(scheme) + (3 * strlen(path)) + 1);
    for (char *end = stpcpy(uri, scheme); *path; path++) {
        unsigned char byte = (unsigned char)*path;
        if (byte < 0x80 && (isalnum(byte) || strchr("/-._~", byte)))
            *end++ = *path;
        else
            end += sprintf(end, "%%%02X", byte);
    }
    return object_with("uri", json_string(uri));
}

static json_t *artifact_json(const writer *w, const char *file) {
    const char *path = w->export.locate(w->arena, file);
    if (strncmp(path, w->root, strlen(w->root)) != 0)
        return uri_json(w, "file://", path);
    json_t *artifact = uri_json(w, "", path + strlen(w->root));
    hp_json_set(artifact, "uriBaseId", json_string(ROOT_ID));
    return artifact;
}

/* Our columns count bytes, and SARIF's count UTF-16 units. Without the file, a byte is a unit. */
static json_t *column_json(const char *file, unsigned number, unsigned column) {
    char *line = hp_read_line(file, number);
    json_int_t units = column ? column : 1;
    if (line && number == 1 && column > 3 && strncmp(line, "\xEF\xBB\xBF", 3) == 0)
        units--; /* a byte order mark takes no column */
    for (size_t at = 0; line && line[at] && at + 1 < column;) {
        unsigned length = hp_utf8_length(line + at);
        length = length ? length : 1;
        units -= length - (length == 4 ? 2 : 1);
        at += length;
    }
    free(line);
    return json_integer(units > 0 ? units : 1);
}

static json_t *region_json(hp_place place) {
    json_t *region = object_with("startLine", json_integer(place.line ? place.line : 1));
    hp_json_set(region, "startColumn", column_json(place.file, place.line, place.column));
    if (place.end_line > place.line ||
        (place.line && place.end_line == place.line && place.end_column >= place.column)) {
        hp_json_set(region, "endLine", json_integer(place.end_line));
        hp_json_set(region, "endColumn", column_json(place.file, place.end_line, place.end_column));
    }
    return region;
}

static json_t *location_json(const writer *w, hp_place place) {
    json_t *physical = object_with("artifactLocation", artifact_json(w, place.file));
    if (place.line)
        hp_json_set(physical, "region", region_json(place));
    return object_with("physicalLocation", physical);
}

static json_t *step_json(const writer *w, hp_place place, const char *message) {
    json_t *location = location_json(w, place);
    hp_json_set(location, "message", message_json(w, message));
    return object_with("location", location);
}

static json_t *flows_json(const writer *w, const hp_finding *finding) {
    json_t *steps = json_array();
    for (unsigned i = 0; i < finding->trace.count; i++)
        hp_json_append(
            steps, step_json(w, finding->trace.items[i].place, finding->trace.items[i].message));
    hp_json_append(steps, step_json(w, finding->place, finding->message));
    return list_of(object_with("threadFlows", list_of(object_with("locations", steps))));
}

/* A finding's edits make one fix, which has one change for each file. */
static json_t *fixes_json(const writer *w, const hp_finding *finding) {
    json_t *changes = json_array();
    for (unsigned i = 0; i < finding->fixits.count; i++) {
        const hp_fixit *fixit = &finding->fixits.items[i];
        json_t *artifact = artifact_json(w, fixit->place.file);
        size_t at = 0;
        while (
            at < json_array_size(changes) &&
            !json_equal(json_object_get(json_array_get(changes, at), "artifactLocation"), artifact))
            at++;
        if (at == json_array_size(changes))
            hp_json_append(changes, object_with("replacements", json_array()));
        json_t *change = json_array_get(changes, at);
        hp_json_set(change, "artifactLocation", artifact);
        json_t *replacement = object_with("deletedRegion", region_json(fixit->place));
        hp_json_set(replacement, "insertedContent",
                    object_with("text", hp_json_text(w->arena, fixit->text)));
        hp_json_append(json_object_get(change, "replacements"), replacement);
    }
    return list_of(object_with("artifactChanges", changes));
}

static json_t *result_json(const writer *w, const hp_alert *alert) {
    const hp_finding *finding = &alert->finding;
    json_t *location = location_json(w, finding->place);
    if (*finding->function) {
        json_t *function = object_with("name", hp_json_text(w->arena, finding->function));
        hp_json_set(function, "kind", json_string("function"));
        hp_json_set(location, "logicalLocations", list_of(function));
    }
    json_t *result = object_with("ruleId", json_string(hp_rule_name(alert->rule)));
    hp_json_set(result, "ruleIndex", json_integer(alert->rule));
    hp_json_set(result, "level", json_string(LEVELS[finding->level]));
    hp_json_set(result, "message", message_json(w, finding->message));
    hp_json_set(result, "locations", list_of(location));
    hp_json_set(result, "partialFingerprints",
                object_with("heapproof/v1", hp_json_text(w->arena, alert->id)));
    if (finding->level == HP_LEVEL_DEFECT || finding->trace.count)
        hp_json_set(result, "codeFlows", flows_json(w, finding));
    if (finding->fixits.count)
        hp_json_set(result, "fixes", fixes_json(w, finding));
    return result;
}

static json_t *weakness_json(const writer *w, hp_check check) {
    return object_with("id", json_string(hp_format(w->arena, "%u", hp_explain(check)->weakness)));
}

/* Only its identifier tells a taxonomy from the tool itself; a name is not looked up. */
static json_t *taxonomy_identity(void) {
    json_t *identity = object_with("name", json_string("CWE"));
    hp_json_set(identity, "guid", json_string("5b0e7f52-3c1d-4a86-9d47-c2e81f6a03b9"));
    return identity;
}

static void describe_check(const writer *w, hp_check check, json_t *rule) {
    const hp_explanation *explanation = hp_explain(check);
    char *meaning = hp_format(w->arena, "%s", explanation->meaning);
    for (char *at = meaning; (at = strchr(at, '\n'));)
        *at = ' ';
    hp_json_set(rule, "fullDescription", message_json(w, meaning));
    hp_json_set(
        rule, "help",
        message_json(w, hp_format(w->arena, "Fix: %s 'heapproof explain %s' has an example.",
                                  explanation->advice, hp_check_name(check))));
    json_t *tags = list_of(json_string("security"));
    hp_json_append(
        tags, json_string(hp_format(w->arena, "external/cwe/cwe-%u", hp_explain(check)->weakness)));
    hp_json_set(rule, "properties", object_with("tags", tags));
    json_t *target = weakness_json(w, check);
    hp_json_set(target, "index", json_integer(check));
    hp_json_set(target, "toolComponent", taxonomy_identity());
    hp_json_set(rule, "relationships", list_of(object_with("target", target)));
}

static json_t *tool_json(const writer *w, hp_checks checks) {
    json_t *rules = json_array();
    for (unsigned r = 0; r < (w->export.remarks ? HP_RULE_COUNT : HP_RULE_TERMINATES); r++) {
        bool is_check = r < HP_CHECK_COUNT;
        bool is_remark = r >= HP_RULE_TERMINATES;
        hp_level other = is_remark ? HP_LEVEL_REMARK : HP_LEVEL_POSSIBLE;
        json_t *rule = object_with("id", json_string(hp_rule_name(r)));
        hp_json_set(rule, "shortDescription", message_json(w, hp_rule_summary(r)));
        json_t *defaults =
            object_with("level", json_string(LEVELS[is_check ? HP_LEVEL_DEFECT : other]));
        hp_json_set(defaults, "enabled",
                    json_boolean(is_check ? checks & 1U << r : is_remark || w->export.strict));
        hp_json_set(rule, "defaultConfiguration", defaults);
        if (is_check)
            describe_check(w, (hp_check)r, rule);
        hp_json_append(rules, rule);
    }
    json_t *driver = object_with("name", json_string("heapproof"));
    hp_json_set(driver, "version", json_string(HP_VERSION));
    hp_json_set(driver, "rules", rules);
    return object_with("driver", driver);
}

static json_t *taxonomy_json(const writer *w) {
    json_t *taxa = json_array();
    for (hp_check check = 0; check < HP_CHECK_COUNT; check++)
        hp_json_append(taxa, weakness_json(w, check));
    json_t *taxonomy = taxonomy_identity();
    hp_json_set(taxonomy, "isComprehensive", json_false());
    hp_json_set(taxonomy, "taxa", taxa);
    return taxonomy;
}

static json_t *notice_json(const writer *w, const char *level, hp_place place, const char *text) {
    json_t *notice = object_with("level", json_string(level));
    hp_json_set(notice, "message", message_json(w, text));
    if (place.file)
        hp_json_set(notice, "locations", list_of(location_json(w, place)));
    return notice;
}

static json_t *invocation_json(const writer *w, const hp_report *report) {
    json_t *notices = json_array();
    for (unsigned i = 0; i < report->unchecked.count; i++)
        hp_json_append(notices,
                       notice_json(w, "error", (hp_place){.file = report->unchecked.items[i]},
                                   "this file was not checked"));
    hp_diagnostics notes = hp_report_notes(report);
    for (unsigned i = 0; i < notes.count; i++)
        hp_json_append(notices,
                       notice_json(w, "note", notes.items[i].place, notes.items[i].message));
    json_t *invocation = object_with("executionSuccessful", json_boolean(!report->unchecked.count));
    hp_json_set(invocation, "toolExecutionNotifications", notices);
    return invocation;
}

void hp_write_sarif(const hp_report *report, hp_export export, FILE *out) {
    writer w = {report->arena, export,
                strcmp(export.root, "/") == 0 ? "/" : hp_format(report->arena, "%s/", export.root)};
    hp_alerts alerts = hp_report_alerts(report, export);
    json_t *results = json_array();
    for (unsigned i = 0; i < alerts.count; i++)
        hp_json_append(results, result_json(&w, &alerts.items[i]));

    json_t *run = object_with("tool", tool_json(&w, report->checks));
    hp_json_set(run, "taxonomies", list_of(taxonomy_json(&w)));
    hp_json_set(run, "invocations", list_of(invocation_json(&w, report)));
    hp_json_set(run, "originalUriBaseIds", object_with(ROOT_ID, uri_json(&w, "file://", w.root)));
    hp_json_set(run, "columnKind", json_string("utf16CodeUnits"));
    hp_json_set(run, "results", results);
    hp_json_set(run, "properties",
                object_with("verdict", json_string(hp_verdict_name(report->verdict))));
    json_t *log = object_with("$schema", json_string(SCHEMA));
    hp_json_set(log, "version", json_string("2.1.0"));
    hp_json_set(log, "runs", list_of(run));
    hp_json_write(log, out);
}
