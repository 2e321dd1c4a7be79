#include "frontend/report/plist.h"

#include <string.h>

#include "frontend/report/utf8.h"

typedef struct {
    hp_arena *arena;
    hp_export export;
    FILE *out;
    int depth;
    HP_VECTOR(const char *) files; /* places refer to them by index */
} writer;

/* Starts a line, with the key if the value stands in a dictionary. */
static void begin(writer *w, const char *key) {
    (void)fprintf(w->out, "%*s", w->depth, "");
    if (key)
        (void)fprintf(w->out, "<key>%s</key>", key);
}

static void open_element(writer *w, const char *key, const char *element) {
    begin(w, key);
    (void)fprintf(w->out, "<%s>\n", element);
    w->depth++;
}

static void close_element(writer *w, const char *element) {
    (void)fprintf(w->out, "%*s</%s>\n", --w->depth, "", element);
}

static void put_integer(writer *w, const char *key, unsigned value) {
    begin(w, key);
    (void)fprintf(w->out, "<integer>%u</integer>\n", value);
}

/* XML has no way to write most control characters, nor U+FFFE and U+FFFF. */
static void put_string(writer *w, const char *key, const char *text) {
    begin(w, key);
    (void)fputs("<string>", w->out);
    for (unsigned length = 0; *text; text += length ? length : 1) {
        length = hp_utf8_length(text);
        if (strchr("<>&\t\n\r", *text))
            (void)fprintf(w->out, "&#%d;", *text);
        else if (!length || (unsigned char)*text < ' ' || strncmp(text, "\xEF\xBF\xBE", 3) == 0 ||
                 strncmp(text, "\xEF\xBF\xBF", 3) == 0)
            (void)fputs("\xEF\xBF\xBD", w->out);
        else
            (void)fwrite(text, 1, length, w->out);
    }
    (void)fputs("</string>\n", w->out);
}

static unsigned index_of(writer *w, const char *file) {
    const char *path = w->export.locate(w->arena, file);
    for (unsigned i = 0; i < w->files.count; i++)
        if (strcmp(w->files.items[i], path) == 0)
            return i;
    HP_PUSH(w->arena, w->files, path);
    return w->files.count - 1;
}

static void put_point(writer *w, const char *key, const char *file, unsigned line,
                      unsigned column) {
    open_element(w, key, "dict");
    put_integer(w, "line", line);
    put_integer(w, "col", column);
    put_integer(w, "file", index_of(w, file));
    close_element(w, "dict");
}

/* Here a range ends at its last byte, not after it. */
static void put_range(writer *w, const char *key, hp_place place) {
    bool extends = place.end_line > place.line ||
                   (place.end_line == place.line && place.end_column > place.column);
    open_element(w, key, "array");
    put_point(w, NULL, place.file, place.line, place.column);
    put_point(w, NULL, place.file, extends ? place.end_line : place.line,
              extends ? place.end_column - (place.end_column > 1) : place.column);
    close_element(w, "array");
}

static void put_event(writer *w, hp_place place, const char *message) {
    open_element(w, NULL, "dict");
    put_string(w, "kind", "event");
    put_point(w, "location", place.file, place.line, place.column);
    open_element(w, "ranges", "array");
    put_range(w, NULL, place);
    close_element(w, "array");
    put_integer(w, "depth", 0);
    put_string(w, "extended_message", message);
    put_string(w, "message", message);
    close_element(w, "dict");
}

static void put_alert(writer *w, const hp_alert *alert) {
    static const char *const categories[] = {[HP_LEVEL_DEFECT] = "Memory error",
                                             [HP_LEVEL_POSSIBLE] = "Not proved",
                                             [HP_LEVEL_REMARK] = "Remark"};
    const hp_finding *finding = &alert->finding;
    open_element(w, NULL, "dict");
    open_element(w, "path", "array");
    for (unsigned i = 0; i < finding->trace.count; i++)
        put_event(w, finding->trace.items[i].place, finding->trace.items[i].message);
    put_event(w, finding->place, finding->message);
    close_element(w, "array");
    put_string(w, "description", finding->message);
    put_string(w, "category", categories[finding->level]);
    put_string(w, "type", hp_rule_summary(alert->rule));
    put_string(w, "check_name", hp_format(w->arena, "heapproof-%s", hp_rule_name(alert->rule)));
    put_string(w, "issue_hash_content_of_line_in_context", alert->id);
    if (*finding->function) {
        put_string(w, "issue_context_kind", "function");
        put_string(w, "issue_context", finding->function);
    }
    put_point(w, "location", finding->place.file, finding->place.line, finding->place.column);
    close_element(w, "dict");
}

static void put_metadata(writer *w) {
    open_element(w, "metadata", "dict");
    open_element(w, "analyzer", "dict");
    put_string(w, "name", "heapproof");
    close_element(w, "dict");
    close_element(w, "dict");
}

void hp_write_plist(const hp_report *report, hp_export export, FILE *out) {
    writer w = {.arena = report->arena, .export = export, .out = out};
    (void)fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n", out);
    open_element(&w, NULL, "dict");
    put_string(&w, "clang_version", "heapproof " HP_VERSION);
    hp_alerts alerts = hp_report_alerts(report, export);
    open_element(&w, "diagnostics", "array");
    for (unsigned i = 0; i < alerts.count; i++)
        put_alert(&w, &alerts.items[i]);
    close_element(&w, "array");
    open_element(&w, "files", "array");
    for (unsigned i = 0; i < w.files.count; i++)
        put_string(&w, NULL, w.files.items[i]);
    close_element(&w, "array");
    put_metadata(&w);
    close_element(&w, "dict");
    (void)fputs("</plist>\n", out);
}
