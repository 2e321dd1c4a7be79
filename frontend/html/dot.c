#include "frontend/html/dot.h"

#include <jansson.h>
#include <string.h>

#include "core/arena.h"
#include "frontend/html/markup.h"

/* report.css finds these colours in the SVG, and replaces them by those of the theme. */
#define INK "#1c2230"
#define MUTED "#667085"
#define PAPER "#fffffe"
#define SHADE "#e9edf4"
#define ACCENT "#2458d3"
#define ACCENT_FILL "#dfe9ff"
#define BAD "#c0262d"
#define BAD_FILL "#fde4e4"
#define WARN "#a85a00"
#define WARN_FILL "#fdf0d2"

enum { MOST_ITEMS = 64, LONGEST_LABEL = 48 };

static const struct {
    const char *kind, *remark, *line, *fill;
} styles[] = {
    {"heap", "", ACCENT, ACCENT_FILL},          {"freed", "freed", BAD, BAD_FILL},
    {"expired", "out of scope", BAD, BAD_FILL}, {"lost", "leaked", WARN, WARN_FILL},
    {"given", "from outside", MUTED, PAPER},    {"variable", "", MUTED, SHADE},
};

static const char *text_of(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static unsigned count_of(const json_t *array) {
    return json_array_size(array) < MOST_ITEMS ? (unsigned)json_array_size(array) : MOST_ITEMS;
}

/* Graphviz reads a backslash even in a label like HTML, and refuses an element without text. */
static void put_label(FILE *out, const char *colour, const char *text) {
    size_t length = strnlen(text, LONGEST_LABEL);
    hp_put_markup(out, "<font color=\"%s\">%s", colour, length ? "" : " ");
    while (length) {
        const char *slash = memchr(text, '\\', length);
        size_t part = slash ? (size_t)(slash - text) + 1 : length;
        hp_put_text(out, text, part);
        (void)fputs(slash ? "\\" : "", out);
        text += part;
        length -= part;
    }
    (void)fputs(*text ? "…</font>" : "</font>", out);
}

/* Graphviz would draw an arrow from an object to itself across its neighbours. */
static bool leads_to(const json_t *field, const json_t *id) {
    const json_t *targets = json_object_get(field, "targets");
    for (unsigned k = 0; k < count_of(targets); k++)
        if (json_equal(json_array_get(targets, k), id))
            return true;
    return false;
}

/* `id` is that of the object that has them, or NULL. */
static void put_fields(FILE *out, const json_t *fields, const json_t *id) {
    for (unsigned i = 0; i < count_of(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        const char *value = text_of(field, "value");
        (void)fprintf(out, "<tr><td port=\"f%u\" align=\"left\" bgcolor=\"" PAPER "\">", i);
        const char *name = text_of(field, "name");
        bool points = json_array_size(json_object_get(field, "targets")) > 0;
        if (*name)
            put_label(out, INK, name);
        if (leads_to(field, id))
            put_label(out, ACCENT, " ↺");
        (void)fputs(*name && *value ? "  " : "", out);
        if (*value || !*name)
            put_label(out, strcmp(value, "NULL") == 0 ? BAD : MUTED,
                      *value || !points ? value : "•");
        (void)fputs("</td></tr>", out);
    }
    (void)fputs("</table>>];\n", out);
}

static void put_frame(FILE *out, const json_t *frame, unsigned index) {
    (void)fprintf(
        out,
        "v%u [label=<<table border=\"0\" cellborder=\"1\" cellspacing=\"0\" cellpadding=\"4\" "
        "color=\"%s\"><tr><td bgcolor=\"" SHADE "\" align=\"left\"><i>",
        index, index ? MUTED : INK);
    put_label(out, index ? MUTED : INK, text_of(frame, "function"));
    (void)fputs("</i></td></tr>", out);
    put_fields(out, json_object_get(frame, "variables"), NULL);
}

static const char *amount_of(const json_t *object) {
    static const char *const amounts[2][2] = {{"", "if any"}, {"one or more", "any number"}};
    return amounts[json_is_true(json_object_get(object, "many"))]
                  [json_is_true(json_object_get(object, "optional"))];
}

static void put_object(FILE *out, const json_t *object, unsigned index) {
    size_t style = 0;
    while (style + 1 < HP_COUNT(styles) && strcmp(styles[style].kind, text_of(object, "kind")) != 0)
        style++;
    bool many = json_is_true(json_object_get(object, "many"));
    bool culprit = json_is_true(json_object_get(object, "culprit"));
    (void)fprintf(out,
                  "o%u [class=%s, label=<<table border=\"%d\" cellborder=\"1\" cellspacing=\"%d\" "
                  "cellpadding=\"4\" color=\"%s\"><tr><td port=\"head\" bgcolor=\"%s\">",
                  index, culprit ? "culprit" : "object", culprit ? 2 : many, many ? 2 : 0,
                  styles[style].line, styles[style].fill);
    put_label(out, INK, text_of(object, "title"));
    const char *remarks[] = {styles[style].remark, amount_of(object)};
    for (size_t i = 0; i < HP_COUNT(remarks); i++) {
        (void)fputs(*remarks[i] ? "<br/>" : "", out);
        if (*remarks[i])
            put_label(out, styles[style].line, remarks[i]);
    }
    (void)fputs("</td></tr>", out);
    put_fields(out, json_object_get(object, "fields"), json_object_get(object, "id"));
}

static void put_arrow(FILE *out, const json_t *objects, const json_t *field, const json_t *id) {
    unsigned index = 0;
    while (index < count_of(objects) &&
           !json_equal(json_object_get(json_array_get(objects, index), "id"), id))
        index++;
    const char *kind = text_of(json_array_get(objects, index), "kind");
    bool dangles = strcmp(kind, "freed") == 0 || strcmp(kind, "expired") == 0;
    if (index < count_of(objects))
        (void)fprintf(out, " -> o%u:head", index);
    else
        (void)fputs(" -> more", out);
    (void)fprintf(out, " [color=\"%s\", style=%s];\n", dangles ? BAD : INK,
                  json_is_true(json_object_get(field, "uncertain")) ? "dashed" : "solid");
}

static void put_arrows(FILE *out, const json_t *objects, char sort, unsigned index,
                       const json_t *fields) {
    const json_t *own = sort == 'o' ? json_object_get(json_array_get(objects, index), "id") : NULL;
    for (unsigned i = 0; i < count_of(fields); i++) {
        const json_t *field = json_array_get(fields, i);
        const json_t *targets = json_object_get(field, "targets");
        for (unsigned k = 0; k < count_of(targets); k++) {
            if (json_equal(json_array_get(targets, k), own))
                continue;
            (void)fprintf(out, "%c%u:f%u", sort, index, i);
            put_arrow(out, objects, field, json_array_get(targets, k));
        }
    }
}

static void put_graph(FILE *out, const json_t *picture) {
    const json_t *frames = json_object_get(picture, "frames");
    const json_t *objects = json_object_get(picture, "objects");
    (void)fputs(
        "digraph heap {\ngraph [rankdir=LR, bgcolor=transparent, nodesep=0.2, ranksep=0.42, "
        "pad=0.08];\nnode [shape=plain, fontname=monospace, fontsize=11, fontcolor=\"" MUTED
        "\"];\nedge [arrowsize=0.7];\n",
        out);
    for (unsigned i = 0; i < count_of(objects); i++)
        put_object(out, json_array_get(objects, i), i);
    if (json_integer_value(json_object_get(picture, "omitted")) > 0)
        (void)fprintf(out, "more [label=\" and %" JSON_INTEGER_FORMAT " more\"];\n",
                      json_integer_value(json_object_get(picture, "omitted")));
    (void)fputs("{rank=source;\n", out);
    for (unsigned i = 0; i < count_of(frames); i++)
        put_frame(out, json_array_get(frames, i), i);
    for (unsigned i = 1; i < count_of(frames); i++)
        (void)fprintf(out, "v%u -> v%u [style=invis];\n", i, i - 1);
    (void)fputs("}\n", out);
    for (unsigned i = 0; i < count_of(frames); i++)
        put_arrows(out, objects, 'v', i, json_object_get(json_array_get(frames, i), "variables"));
    for (unsigned i = 0; i < count_of(objects); i++)
        put_arrows(out, objects, 'o', i, json_object_get(json_array_get(objects, i), "fields"));
    (void)fputs("}\n", out);
}

bool hp_write_dot(const char *heap, FILE *out) {
    json_t *picture = json_loads(heap, 0, NULL);
    bool any = json_array_size(json_object_get(picture, "frames")) ||
               json_array_size(json_object_get(picture, "objects"));
    if (any)
        put_graph(out, picture);
    json_decref(picture);
    return any;
}
