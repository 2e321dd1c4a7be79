#include "frontend/fix/edits.h"

#include <stdlib.h>
#include <string.h>

#include "frontend/report/remarks.h"

/* Of edits at one place and depth, which goes first. Members are freed before their owners. */
enum { OPENING = 0, RELEASE = 1, SAVING = RELEASE + HP_MOST_LOADS + 1, CLOSING = SAVING + 1 };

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
    unsigned end;    /* where text goes that follows its statement */
    bool own_lines;  /* the statement has its lines to itself, and so will the new ones */
    const char *gap; /* what separates the statement from the new ones */
} writer;

static void replace(writer *w, hp_stretch old, unsigned stage, const char *text) {
    hp_fixit fixit = {hp_place_in(w->source, old), text};
    fixit.place.file = w->remark.place.file;
    HP_PUSH(w->arena, w->remark.fixits, fixit);
    for (unsigned i = 0; i < w->insertions.count; i++)
        if (hp_same_fixit(&w->insertions.items[i].fixit, &fixit) &&
            (w->insertions.items[i].depth == w->release->point->depth || stage == OPENING))
            return;
    insertion added = {fixit, w->release->point->depth, stage, w->insertions.count};
    HP_PUSH(w->arena, w->insertions, added);
}

static void insert(writer *w, unsigned at, unsigned stage, const char *text) {
    replace(w, (hp_stretch){at, at}, stage, text);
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

typedef struct {
    hp_arena *arena;
    const char *name;
} naming;

static enum CXChildVisitResult find_name(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    const naming *n = data;
    bool is_member = clang_getCursorKind(cursor) == CXCursor_MemberRefExpr ||
                     clang_getCursorKind(cursor) == CXCursor_UnexposedExpr;
    return !is_member && strcmp(hp_spelling(n->arena, cursor), n->name) == 0 ? CXChildVisit_Break
                                                                             : CXChildVisit_Recurse;
}

/* `name`, or one like it that the function does not mention. */
static const char *new_name(const writer *w, const char *name) {
    while (clang_visitChildren(w->release->outline->function->cursor, find_name,
                               &(naming){w->arena, name}))
        name = hp_format(w->arena, "%s_", name);
    return name;
}

static const char *declaration_of(const writer *w, CXType type, const char *name) {
    const char *text = hp_take_string(w->arena, clang_getTypeSpelling(type));
    return hp_format(w->arena, "%s%s%s =", text, text[strlen(text) - 1] == '*' ? "" : " ", name);
}

/* A qualifier of what is pointed to must be cast away. */
static const char *call_of(const writer *w, const char *function) {
    const hp_referent *r = &w->release->referent;
    CXType pointee = clang_getPointeeType(clang_getCanonicalType(r->type));
    bool qualified = clang_isConstQualifiedType(pointee) || clang_isVolatileQualifiedType(pointee);
    return hp_format(w->arena, "%s(%s%s);", function, qualified ? "(void *)" : "",
                     w->release->point->side.when == HP_WITH_OLD_VALUE ? new_name(w, "old")
                                                                       : r->text);
}

static const char *deeper(const writer *w) {
    return hp_format(w->arena, "%s%s", w->gap, w->own_lines ? w->release->outline->indent : "");
}

static const char *loop_of(const writer *w, const char *call) {
    const hp_referent *r = &w->release->referent;
    const char *rest = new_name(w, "rest");
    const char *inner = deeper(w);
    const char *link = hp_format(w->arena, *r->text == '*' ? "(%s)->%s" : "%s->%s", r->text,
                                 hp_own_link(w->arena, hp_pointee_of(r->type)));
    return hp_format(w->arena, "while (%s)%s{%s%s %s;%s%s%s%s = %s;%s}", r->text,
                     w->release->outline->lone_braces ? w->gap : " ", inner,
                     declaration_of(w, r->type, rest), link, inner, call, inner, r->text, rest,
                     w->gap);
}

/* What starts a line that is indented like the one of `at`. */
static const char *new_line(const writer *w, unsigned at) {
    return hp_format(w->arena, "%s%s", hp_line_end(w->source, at),
                     hp_indentation(w->arena, w->source, at));
}

/* Around a body that has none. */
static void add_braces(writer *w) {
    const hp_point *point = w->release->point;
    bool lone_braces = w->own_lines && w->release->outline->lone_braces;
    const char *line = w->own_lines ? new_line(w, point->head.begin) : " ";
    unsigned end_of_head = hp_end_of_code(w->source, point->head);
    unsigned lone = lone_braces ? hp_end_of_idle_line(w->source, end_of_head) : 0;
    insert(w, lone ? lone : end_of_head, OPENING, hp_format(w->arena, "%s{", lone ? line : " "));
    unsigned next = hp_skip_blanks(w->source, w->end);
    if (w->own_lines && !lone_braces && point->has_else && hp_starts_line(w->source, next))
        insert(w, next, CLOSING, "} ");
    else
        insert(w, w->end, CLOSING, hp_format(w->arena, "%s}", line));
}

/* Around a statement and its new variable. */
static void add_block(writer *w) {
    unsigned begin = w->release->point->side.statement.begin;
    insert(w, w->end, CLOSING, hp_format(w->arena, "%s}", w->gap));
    w->gap = deeper(w);
    insert(w, begin, SAVING, hp_format(w->arena, "{%s", w->gap));
}

/* Keeps the value that the statement would leave no name for. */
static void add_variable(writer *w) {
    const hp_candidate *c = w->release;
    unsigned begin = c->point->side.statement.begin;
    if (c->point->needs_block)
        add_block(w);
    if (c->point->side.when == HP_WITH_OLD_VALUE) {
        insert(w, begin, SAVING,
               hp_format(w->arena, "%s %s;%s",
                         declaration_of(w, c->referent.type, new_name(w, "old")), c->referent.text,
                         w->gap));
        return;
    }
    const char *name = new_name(w, "result");
    replace(w, (hp_stretch){begin, begin + (unsigned)strlen("return")}, SAVING,
            declaration_of(w, clang_getCursorResultType(c->outline->function->cursor), name));
    insert(w, w->end, SAVING, hp_format(w->arena, "%sreturn %s;", w->gap, name));
}

/* A comment at the end of the line stays with the statement that is there. */
static void add_statement(writer *w, const char *call) {
    const hp_point *point = w->release->point;
    hp_stretch neighbour = point->anchor.statement;
    unsigned end_of_line = hp_end_of_idle_line(w->source, neighbour.end);
    w->own_lines = end_of_line && hp_starts_line(w->source, neighbour.begin);
    w->end = w->own_lines ? end_of_line : neighbour.end;
    w->gap = w->own_lines ? new_line(w, neighbour.begin) : " ";
    if (point->side.when >= HP_WITH_OLD_VALUE)
        add_variable(w);
    if (w->release->kind == HP_BY_LOOP)
        call = loop_of(w, call);
    unsigned stage = RELEASE + HP_MOST_LOADS - w->release->referent.loads;
    if (point->anchor.when == HP_BEFORE)
        insert(w, neighbour.begin, stage, hp_format(w->arena, "%s%s", call, w->gap));
    else
        insert(w, w->end, stage, hp_format(w->arena, "%s%s", w->gap, call));
    if (point->head.end)
        add_braces(w);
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
    unsigned start = hp_has_text(source, 0, "\xEF\xBB\xBF") ? 3 : 0;
    unsigned at = hp_skip_blanks(source, start);
    for (; hp_has_text(source, at, "#") && depth + 1 < DEEPEST;
         at = hp_skip_blanks(source, start)) {
        unsigned word = hp_skip_blanks(source, at + 1);
        start = after_directive(source, at);
        if (hp_has_text(source, word, "if"))
            places[++depth] = 0;
        else if (hp_has_text(source, word, "endif"))
            depth -= depth > 0;
        else if (hp_has_text(source, word, "el"))
            places[depth] = 0;
        else if (hp_has_text(source, word, "include"))
            places[depth] = start;
    }
    while (depth && !places[depth])
        depth--;
    const char *end = hp_line_end(source, at);
    insert(w, places[depth] ? places[depth] : start, OPENING,
           hp_format(w->arena, "#include <stdlib.h>%s", end));
}

static const char *message_of(const writer *w, const char *call) {
    static const char *const times[] = {[HP_BEFORE] = "before this statement",
                                        [HP_AFTER] = "after this statement",
                                        [HP_WITH_OLD_VALUE] = "after this statement",
                                        [HP_WITH_RESULT] = "once this statement has its value"};
    const hp_candidate *c = w->release;
    hp_timing when = c->point->side.when;
    return hp_format(w->arena, "%s'%s' can be freed %s, with %s'%s'",
                     when == HP_WITH_OLD_VALUE ? "the old value of " : "", c->referent.text,
                     times[when], c->kind == HP_BY_LOOP ? "a loop around " : "", call);
}

static bool add_release(writer *w) {
    const hp_candidate *c = w->release;
    const char *function =
        c->kind == HP_BY_DESTRUCTOR
            ? hp_destructor_of(c->releasers, hp_pointee_of(c->referent.type))->name
            : hp_deallocator_for(c->releasers, c->maker);
    if (!function)
        return false;
    const char *call = call_of(w, function);
    w->source = &c->outline->source;
    w->remark = (hp_finding){.check = HP_FREE_HERE,
                             .level = HP_LEVEL_REMARK,
                             .place = hp_place_in(w->source, c->point->side.statement),
                             .message = message_of(w, call),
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

/* Gives the edits of `remark` the order that they have in the whole. */
static void order_like(hp_arena *arena, hp_finding *remark, hp_fixits all) {
    hp_fixits own = {remark->fixits.items, remark->fixits.count, 0};
    memset(&remark->fixits, 0, sizeof remark->fixits);
    for (unsigned i = 0; i < all.count; i++) {
        bool is_own = false;
        for (unsigned k = 0; k < own.count; k++)
            is_own |= hp_same_fixit(&own.items[k], &all.items[i]);
        if (is_own)
            HP_PUSH(arena, remark->fixits, all.items[i]);
    }
}

hp_fix hp_write_fix(hp_arena *arena, hp_candidates releases) {
    writer w = {.arena = arena};
    hp_fix fix = {0};
    for (unsigned i = 0; i < releases.count; i++) {
        w.release = releases.items[i];
        if (!add_release(&w))
            return (hp_fix){0};
        HP_PUSH(arena, fix.remarks, w.remark);
    }
    if (!w.insertions.count)
        return (hp_fix){0};
    qsort(fix.remarks.items, fix.remarks.count, sizeof(hp_finding), compare_remarks);
    qsort(w.insertions.items, w.insertions.count, sizeof(insertion), compare_insertions);
    for (unsigned i = 0; i < w.insertions.count; i++)
        HP_PUSH(arena, fix.fixits, w.insertions.items[i].fixit);
    for (unsigned i = 0; i < fix.remarks.count; i++)
        order_like(arena, &fix.remarks.items[i], fix.fixits);
    return fix;
}
