#include "frontend/fix/edits.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/report/remarks.h"

/* Of insertions at one place and depth, which goes first. */
typedef enum { OPENING, RELEASE, CLOSING = RELEASE + HP_MOST_LOADS + 1 } stage;

typedef struct {
    hp_fixit fixit;
    unsigned depth, stage, serial;
} insertion;

typedef struct {
    hp_arena *arena;
    HP_VECTOR(insertion) insertions;
    const hp_candidate *release; /* the one at hand */
    const hp_source_text *source;
    hp_finding remark;
} writer;

static void insert(writer *w, unsigned at, unsigned order, const char *text) {
    hp_fixit fixit = {hp_place_in(w->source, (hp_stretch){at, at}), text};
    fixit.place.file = w->remark.place.file;
    HP_PUSH(w->arena, w->remark.fixits, fixit);
    for (unsigned i = 0; i < w->insertions.count; i++)
        if (hp_same_fixit(&w->insertions.items[i].fixit, &fixit) &&
            (w->insertions.items[i].depth == w->release->point->depth || order == OPENING))
            return;
    insertion added = {fixit, w->release->point->depth, order, w->insertions.count};
    HP_PUSH(w->arena, w->insertions, added);
}

static int compare_insertions(const void *left, const void *right) {
    const insertion *a = left;
    const insertion *b = right;
    if (a->depth != b->depth)
        return a->depth > b->depth ? -1 : 1;
    if (a->stage != b->stage)
        return a->stage < b->stage ? -1 : 1;
    return a->serial < b->serial ? -1 : 1;
}

/* A qualifier of what is pointed to must be cast away. */
static const char *call_of(const writer *w, const char *function) {
    const hp_referent *r = &w->release->referent;
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(r->type));
    bool qualified = clang_isConstQualifiedType(pointee) || clang_isVolatileQualifiedType(pointee);
    return hp_format(w->arena, "%s(%s%s);", function, qualified ? "(void *)" : "", r->text);
}

static bool is_visible(const hp_visible *visible, const char *name) {
    while (visible && strcmp(visible->name, name) != 0)
        visible = visible->outer;
    return visible != NULL;
}

/* `gap` comes between statements at the loop's own level, and `inner` between those in it. */
static const char *loop_of(const writer *w, const char *call, const char *gap, const char *inner) {
    const hp_referent *r = &w->release->referent;
    const char *type = hp_take_string(w->arena, clang_getTypeSpelling(r->type));
    const char *rest = "rest";
    while (is_visible(w->release->point->visible, rest) || strstr(r->text, rest))
        rest = hp_format(w->arena, "%s_", rest);
    const char *link = hp_format(w->arena, *r->text == '*' ? "(%s)->%s" : "%s->%s", r->text,
                                 hp_own_link(w->arena, hp_pointee_of(r->type)));
    return hp_format(w->arena, "while (%s)%s{%s%s%s%s = %s;%s%s%s%s = %s;%s}", r->text,
                     w->release->outline->lone_braces ? gap : " ", inner, type,
                     type[strlen(type) - 1] == '*' ? "" : " ", rest, link, inner, call, inner,
                     r->text, rest, gap);
}

/* What starts a line that is indented like the one of `at`. */
static const char *new_line(const writer *w, unsigned at) {
    return hp_format(w->arena, "%s%s", hp_line_end(w->source, at),
                     hp_indentation(w->arena, w->source, at));
}

static void add_braces(writer *w, unsigned end_of_line) {
    const hp_point *point = w->release->point;
    unsigned end_of_head = hp_end_of_code(w->source, point->head);
    const char *line = end_of_line ? new_line(w, point->head.begin) : " ";
    unsigned lone = end_of_line && w->release->outline->lone_braces
                        ? hp_end_of_idle_line(w->source, end_of_head)
                        : 0;
    insert(w, lone ? lone : end_of_head, OPENING, hp_format(w->arena, "%s{", lone ? line : " "));
    insert(w, end_of_line ? end_of_line : point->anchor.statement.end, CLOSING,
           hp_format(w->arena, "%s}", line));
}

/* It gets a line of its own if its neighbour has one, and leaves a comment with the neighbour. */
static void add_statement(writer *w, const char *call) {
    const hp_point *point = w->release->point;
    hp_stretch neighbour = point->anchor.statement;
    unsigned end_of_line = hp_starts_line(w->source, neighbour.begin)
                               ? hp_end_of_idle_line(w->source, neighbour.end)
                               : 0;
    const char *gap = end_of_line ? new_line(w, neighbour.begin) : " ";
    if (w->release->kind == HP_BY_LOOP)
        call = loop_of(
            w, call, gap,
            hp_format(w->arena, "%s%s", gap, end_of_line ? w->release->outline->indent : ""));
    unsigned order = RELEASE + HP_MOST_LOADS - w->release->referent.loads;
    if (point->anchor.before)
        insert(w, neighbour.begin, order, hp_format(w->arena, "%s%s", call, gap));
    else
        insert(w, end_of_line ? end_of_line : neighbour.end, order,
               hp_format(w->arena, "%s%s", gap, call));
    if (point->head.end)
        add_braces(w, end_of_line);
}

static bool starts_with(const hp_source_text *source, unsigned at, const char *word) {
    return source->size - at >= strlen(word) && strncmp(source->text + at, word, strlen(word)) == 0;
}

/* The start of the line after the directive at `at`. */
static unsigned after_directive(const hp_source_text *source, unsigned at) {
    while (at < source->size && !hp_end_of_idle_line(source, at)) {
        if (source->text[at] == '\\' && hp_end_of_idle_line(source, at + 1) == at + 1)
            at += (unsigned)strlen(hp_line_end(source, at));
        at = hp_skip_item(source, at);
    }
    at = at < source->size ? hp_end_of_idle_line(source, at) : source->size;
    return at < source->size ? at + (unsigned)strlen(hp_line_end(source, at)) : source->size;
}

/* After the last of the first directives that is an `#include` and holds for the code below. */
static void add_header(writer *w) {
    enum { DEEPEST = 8 };
    const hp_source_text *source = w->source;
    unsigned places[DEEPEST] = {0};
    unsigned depth = 0;
    unsigned start = starts_with(source, 0, "\xEF\xBB\xBF") ? 3 : 0;
    unsigned at = hp_skip_blanks(source, start);
    for (; starts_with(source, at, "#") && depth + 1 < DEEPEST;
         at = hp_skip_blanks(source, start)) {
        unsigned word = hp_skip_blanks(source, at + 1);
        start = after_directive(source, at);
        if (starts_with(source, word, "if"))
            places[++depth] = 0;
        else if (starts_with(source, word, "endif"))
            depth -= depth > 0;
        else if (starts_with(source, word, "el"))
            places[depth] = 0;
        else if (starts_with(source, word, "include"))
            places[depth] = start;
    }
    while (depth && !places[depth])
        depth--;
    const char *end = hp_line_end(source, at);
    insert(w, places[depth] ? places[depth] : start, OPENING,
           hp_format(w->arena, "#include <stdlib.h>%s", end));
}

static bool add_release(writer *w, const hp_fates *fates) {
    const hp_candidate *c = w->release;
    const char *function =
        c->kind == HP_BY_DESTRUCTOR
            ? hp_destructor_of(c->releasers, hp_pointee_of(c->referent.type))->name
            : hp_deallocator_for(c->releasers, hp_maker_of(fates, c->blocks));
    if (!function)
        return false;
    const char *call = call_of(w, function);
    w->source = &c->outline->source;
    w->remark = (hp_finding){
        .check = HP_FREE_HERE,
        .level = HP_LEVEL_REMARK,
        .place = hp_place_in(w->source, c->point->side.statement),
        .message = hp_format(w->arena, "'%s' can be freed %s this statement, with %s'%s'",
                             c->referent.text, c->point->side.before ? "before" : "after",
                             c->kind == HP_BY_LOOP ? "a loop around " : "", call),
        .function = c->outline->function->name};
    w->remark.place.file = hp_format(w->arena, "%s", w->source->name);
    add_statement(w, call);
    if (strcmp(function, "free") == 0 && !c->releasers->has_free)
        add_header(w);
    return true;
}

static int compare_remarks(const void *left, const void *right) {
    const hp_finding *a = left;
    const hp_finding *b = right;
    int by_file = strcmp(a->place.file, b->place.file);
    if (by_file || a->place.line == b->place.line)
        return by_file ? by_file : strcmp(a->message, b->message);
    return a->place.line < b->place.line ? -1 : 1;
}

hp_fix hp_write_fix(hp_arena *arena, const hp_fates *fates, hp_candidates releases) {
    writer w = {.arena = arena};
    hp_fix fix = {0};
    for (unsigned i = 0; i < releases.count; i++) {
        w.release = releases.items[i];
        if (!add_release(&w, fates))
            return (hp_fix){0};
        HP_PUSH(arena, fix.remarks, w.remark);
    }
    if (!w.insertions.count)
        return (hp_fix){0};
    qsort(fix.remarks.items, fix.remarks.count, sizeof(hp_finding), compare_remarks);
    qsort(w.insertions.items, w.insertions.count, sizeof(insertion), compare_insertions);
    for (unsigned i = 0; i < w.insertions.count; i++)
        HP_PUSH(arena, fix.fixits, w.insertions.items[i].fixit);
    return fix;
}
