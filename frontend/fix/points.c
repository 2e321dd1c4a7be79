#include "frontend/fix/points.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    hp_arena *arena;
    hp_outline *outline;
    const hp_source_text *source;
    unsigned *positions; /* by the index of an instruction */
    bool mixes;          /* the file has a declaration that C89 would not allow */
} walker;

/* What surrounds a statement. */
typedef struct {
    const hp_visible *visible;
    unsigned depth;
    unsigned limit;  /* where whatever follows it begins */
    bool has_else;   /* that is the second branch of its `if` */
    hp_stretch next; /* the statement that follows it in its block, or empty */
} setting;

unsigned hp_position_of(const hp_outline *outline, const hp_instruction *i) {
    hp_stretch stretch = hp_stretch_of(&outline->source, i->cursor);
    return i->at_end && stretch.end > stretch.begin ? stretch.end - 1 : stretch.begin;
}

static bool is_jump_statement(CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    return kind >= CXCursor_GotoStmt && kind <= CXCursor_ReturnStmt;
}

bool hp_is_jump(const hp_instruction *i) {
    return is_jump_statement(i->cursor);
}

static bool is_declaration(CXCursor statement) {
    return clang_getCursorKind(statement) == CXCursor_DeclStmt;
}

static bool is_label(CXCursor statement) {
    enum CXCursorKind kind = clang_getCursorKind(statement);
    return kind == CXCursor_LabelStmt || kind == CXCursor_CaseStmt || kind == CXCursor_DefaultStmt;
}

static bool has_bodies(CXCursor statement) {
    enum CXCursorKind kind = clang_getCursorKind(statement);
    return kind >= CXCursor_IfStmt && kind <= CXCursor_ForStmt;
}

static unsigned begin_of(const walker *w, CXCursor cursor) {
    return hp_stretch_of(w->source, cursor).begin;
}

/* With its semicolon; 0 if that cannot be told. A part that begins where the whole does comes
 * from the same macro. */
static unsigned end_of(const walker *w, CXCursor statement) {
    hp_stretch stretch = hp_stretch_of(w->source, statement);
    enum CXCursorKind kind = clang_getCursorKind(statement);
    if (stretch.begin >= w->source->size)
        return 0;
    if (kind == CXCursor_CompoundStmt && w->source->text[stretch.begin] == '{')
        return w->source->text[stretch.end - 1] == '}' ? stretch.end : 0;
    CXCursor last = kind == CXCursor_DoStmt ? hp_first_child(statement) : hp_last_child(statement);
    if (!(has_bodies(statement) || is_label(statement)) || begin_of(w, last) == stretch.begin)
        return hp_after_semicolon(w->source, stretch.begin);
    unsigned end = end_of(w, last);
    return end && kind == CXCursor_DoStmt ? hp_after_semicolon(w->source, end) : end;
}

static bool has_code(const walker *w, hp_stretch stretch) {
    for (unsigned i = 0; i < w->outline->function->code.count; i++)
        if (hp_lies_in(stretch, w->positions[i]))
            return true;
    return false;
}

static const hp_visible *with_variables(const walker *w, CXCursor parent, const hp_visible *outer) {
    hp_cursors parts = hp_children(w->arena, parent);
    for (unsigned i = 0; i < parts.count; i++) {
        enum CXCursorKind kind = clang_getCursorKind(parts.items[i]);
        if (kind == CXCursor_VarDecl || kind == CXCursor_ParmDecl)
            outer =
                hp_copy(w->arena,
                        &(hp_visible){parts.items[i], hp_spelling(w->arena, parts.items[i]), outer},
                        sizeof(hp_visible));
    }
    return outer;
}

static hp_point point_at(hp_stretch statement, hp_timing when, setting around) {
    hp_side side = {statement, when};
    return (hp_point){side,
                      side,
                      {statement, when != HP_BEFORE},
                      {statement, when != HP_AFTER},
                      .visible = around.visible,
                      .depth = around.depth};
}

/* In a file that keeps its declarations first, as C89 demands, an addition goes after those
 * from `first` on. False if there is no such place. */
static bool pass_declarations(const walker *w, hp_cursors block, unsigned first, hp_point *point) {
    for (unsigned i = first; !w->mixes && i < block.count && is_declaration(block.items[i]); i++)
        point->anchor =
            (hp_side){{begin_of(w, block.items[i]), end_of(w, block.items[i])}, HP_AFTER};
    return point->anchor.statement.end != 0;
}

static CXCursor without_conversions(CXCursor cursor) {
    while (clang_getCursorKind(cursor) == CXCursor_UnexposedExpr)
        cursor = hp_last_child(cursor);
    return cursor;
}

/* `point` is at the statement. A comma would mean something else in a declaration. */
static void add_inner_point(walker *w, CXCursor statement, hp_point point) {
    hp_stretch own = point.side.statement;
    bool returns = clang_getCursorKind(statement) == CXCursor_ReturnStmt &&
                   hp_has_text(w->source, own.begin, "return") &&
                   clang_getCursorBinaryOperatorKind(
                       without_conversions(hp_last_child(statement))) != CXBinaryOperator_Comma;
    if (!returns && clang_getCursorBinaryOperatorKind(statement) != CXBinaryOperator_Assign)
        return;
    point.side = point.anchor = (hp_side){own, returns ? HP_WITH_RESULT : HP_WITH_OLD_VALUE};
    point.came = point.goes = (hp_position_test){own, true};
    HP_PUSH(w->arena, w->outline->points, point);
}

static void walk(walker *w, CXCursor statement, setting around, const hp_point *entrance);

/* A statement in a block. */
typedef struct {
    CXCursor statement; /* without its labels */
    hp_stretch labels, own;
    bool plain; /* it has its text to itself */
} member;

static member member_of(const walker *w, CXCursor labelled, hp_stretch room) {
    CXCursor statement = labelled;
    while (is_label(statement) && begin_of(w, hp_last_child(statement)) > begin_of(w, statement))
        statement = hp_last_child(statement);
    hp_stretch own = {begin_of(w, statement), end_of(w, statement)};
    return (member){statement,
                    {begin_of(w, labelled), own.begin},
                    own,
                    own.begin > room.begin && own.end && own.end <= room.end};
}

/* Where a case has no instruction, the tests of the `switch` tell that a run is there. The default
 * is taken when the last of them fails. */
static void enter_by_label(const walker *w, hp_cursors block, unsigned index, hp_point *point) {
    enum CXCursorKind kind = clang_getCursorKind(block.items[index]);
    point->entered = kind == CXCursor_CaseStmt ? HP_BY_CASE : HP_BY_DEFAULT;
    for (unsigned i = 0; kind == CXCursor_DefaultStmt && i < block.count; i++)
        index = clang_getCursorKind(block.items[i]) == CXCursor_CaseStmt ? i : index;
    hp_stretch labels = member_of(w, block.items[index], (hp_stretch){0, 0}).labels;
    point->came = (hp_position_test){labels, true};
    point->goes = (hp_position_test){labels, false};
}

/* Whether the point after `previous` fails to stand for the one before `m`. */
static bool is_fresh_start(const walker *w, member previous, member m) {
    return !previous.plain || m.labels.begin < m.labels.end || !has_code(w, previous.own) ||
           !hp_end_of_code(w->source, (hp_stretch){previous.own.end, m.own.begin});
}

static void add_point(walker *w, hp_cursors block, unsigned next, hp_point point) {
    if (pass_declarations(w, block, next, &point))
        HP_PUSH(w->arena, w->outline->points, point);
}

/* `entrance` says how a run enters the block, if that has no instruction to tell by. */
static void walk_block(walker *w, CXCursor block, setting around, const hp_point *entrance) {
    hp_stretch whole = hp_stretch_of(w->source, block);
    hp_cursors members = hp_children(w->arena, block);
    member previous = {.plain = false};
    around.depth++;
    for (unsigned i = 0; i < members.count; i++) {
        bool is_last = i + 1 == members.count;
        around.limit = is_last ? whole.end - 1 : begin_of(w, members.items[i + 1]);
        around.next = (hp_stretch){around.limit, is_last ? 0 : end_of(w, members.items[i + 1])};
        member m = member_of(w, members.items[i], (hp_stretch){whole.begin, around.limit});
        hp_point point = point_at(m.own, HP_BEFORE, around);
        if (entrance && !i) {
            point.came = entrance->came;
            point.goes = entrance->goes;
        } else if (is_label(members.items[i]) && !has_code(w, m.own)) {
            enter_by_label(w, members, i, &point);
        }
        point.needs_block =
            is_label(members.items[i]) || (!w->mixes && i && !is_declaration(members.items[i - 1]));
        if (m.plain && is_fresh_start(w, previous, m))
            add_point(w, members, i, point);
        if (m.plain)
            add_inner_point(w, m.statement, point);
        if (m.own.begin > whole.begin)
            walk(w, m.statement, around, NULL);
        if (is_declaration(m.statement))
            around.visible = with_variables(w, m.statement, around.visible);
        point = point_at(m.own, HP_AFTER, around);
        if (has_code(w, around.next))
            point.goes = (hp_position_test){{m.own.end, whole.end}, true};
        if (m.plain && !is_jump_statement(m.statement))
            add_point(w, members, i + 1, point);
        previous = m;
    }
}

/* `head` runs from the keyword to the body. With `tested`, the head's condition leads into it. */
static void walk_body(walker *w, CXCursor body, hp_stretch head, setting around, bool tested) {
    hp_stretch own = {head.end, end_of(w, body)};
    hp_point point = point_at(own, HP_BEFORE, around);
    /* A lone jump has no instruction: the run goes neither into the `if` nor to what follows. */
    bool bare = tested && own.end && !has_code(w, own) && has_code(w, around.next);
    if (bare) {
        point.came = (hp_position_test){head, true};
        point.goes = (hp_position_test){{head.begin, around.next.end}, false};
    }
    enum CXCursorKind kind = clang_getCursorKind(body);
    bool chained = kind == CXCursor_IfStmt && hp_has_text(w->source, head.begin, "else");
    bool can_wrap = kind != CXCursor_CompoundStmt && !chained && !is_label(body) && own.end &&
                    own.end <= around.limit &&
                    hp_end_of_code(w->source, (hp_stretch){head.begin, own.end});
    point.head = head;
    point.has_else = around.has_else;
    around.has_else = false;
    point.depth = around.depth += !chained;
    if (kind == CXCursor_CompoundStmt)
        w->outline->lone_braces |= hp_starts_line(w->source, own.begin);
    if (can_wrap) {
        HP_PUSH(w->arena, w->outline->points, point);
        add_inner_point(w, body, point);
    }
    walk(w, body, around, bare ? &point : NULL);
    point.side = point.anchor = (hp_side){own, HP_AFTER};
    point.came = (hp_position_test){own, true};
    point.goes = (hp_position_test){own, false};
    if (can_wrap && !is_jump_statement(body))
        HP_PUSH(w->arena, w->outline->points, point);
}

static void walk_branches(walker *w, hp_cursors parts, hp_stretch head, setting around) {
    if (parts.count < 3) {
        walk_body(w, parts.items[1], head, around, true);
        return;
    }
    unsigned first_end = end_of(w, parts.items[1]);
    hp_stretch second = {hp_skip_blanks(w->source, first_end), begin_of(w, parts.items[2])};
    setting first = around;
    first.limit = second.end;
    first.has_else = true;
    walk_body(w, parts.items[1], head, first, true);
    if (first_end && second.begin < second.end)
        walk_body(w, parts.items[2], second, around, false);
}

static void walk(walker *w, CXCursor statement, setting around, const hp_point *entrance) {
    enum CXCursorKind kind = clang_getCursorKind(statement);
    if (kind == CXCursor_CompoundStmt)
        walk_block(w, statement, around, entrance);
    if (!has_bodies(statement))
        return;
    hp_cursors parts = hp_children(w->arena, statement);
    unsigned body = kind == CXCursor_IfStmt ? 1 : parts.count - 1;
    body = kind == CXCursor_DoStmt ? 0 : body;
    hp_stretch head = {begin_of(w, statement), begin_of(w, parts.items[body])};
    if (head.end <= head.begin || head.end >= w->source->size)
        return;
    if (body && is_declaration(parts.items[0]))
        around.visible = with_variables(w, parts.items[0], around.visible);
    if (kind == CXCursor_IfStmt) {
        walk_branches(w, parts, head, around);
    } else {
        around.next = (hp_stretch){0, 0};
        walk_body(w, parts.items[body], head, around, false);
    }
}

static enum CXChildVisitResult find_mixing(CXCursor cursor, CXCursor parent, CXClientData data) {
    walker *w = data;
    if (clang_getCursorKind(parent) == CXCursor_TranslationUnit &&
        begin_of(w, cursor) == w->source->size)
        return CXChildVisit_Continue;
    w->mixes |= is_declaration(cursor) && clang_getCursorKind(parent) == CXCursor_ForStmt;
    hp_cursors members = {0};
    if (clang_getCursorKind(cursor) == CXCursor_CompoundStmt)
        members = hp_children(w->arena, cursor);
    for (unsigned i = 1; i < members.count; i++)
        w->mixes |= is_declaration(members.items[i]) && !is_declaration(members.items[i - 1]);
    return w->mixes ? CXChildVisit_Break : CXChildVisit_Recurse;
}

typedef struct {
    hp_stretch body;
    CXFile file;
    bool *seen; /* by the offset in the body */
} census;

static enum CXChildVisitResult mark_seen(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    const census *c = data;
    CXFile file = NULL;
    unsigned at = 0;
    clang_getFileLocation(clang_getCursorLocation(cursor), &file, NULL, NULL, &at);
    if (clang_File_isEqual(file, c->file) && hp_lies_in(c->body, at))
        c->seen[at - c->body.begin] = true;
    return CXChildVisit_Recurse;
}

static void find_unseen(const walker *w, CXCursor body) {
    const hp_source_text *source = w->source;
    census c = {hp_stretch_of(source, body), source->file, NULL};
    c.seen = HP_NEW_ARRAY(w->arena, bool, c.body.end - c.body.begin);
    clang_visitChildren(body, mark_seen, &c);
    for (unsigned at = c.body.begin; (at = hp_skip_blanks(source, at)) < c.body.end;) {
        hp_stretch word = {at, at};
        while (isalnum((unsigned char)source->text[word.end]) || source->text[word.end] == '_')
            word.end++;
        if (word.end > at && !c.seen[at - c.body.begin])
            HP_PUSH(w->arena, w->outline->unseen, word);
        at = word.end > at ? word.end : hp_skip_item(source, at);
    }
}

bool hp_may_use_unseen(const hp_outline *outline, unsigned at, const char *variable) {
    for (unsigned i = 0; i < outline->unseen.count; i++) {
        hp_stretch word = outline->unseen.items[i];
        if (word.begin >= at && word.end - word.begin == strlen(variable) &&
            hp_has_text(&outline->source, word.begin, variable))
            return true;
    }
    return false;
}

const hp_outline *hp_outline_of(hp_arena *arena, const hp_function *function) {
    hp_outline *outline = HP_NEW(arena, hp_outline);
    outline->function = function;
    if (!function->written || !hp_source_of(arena, function->cursor, &outline->source))
        return outline;
    walker w = {arena, outline, &outline->source,
                HP_NEW_ARRAY(arena, unsigned, function->code.count), false};
    CXCursor body = hp_last_child(function->cursor);
    if (clang_getCursorKind(body) != CXCursor_CompoundStmt || !end_of(&w, body))
        return outline;
    for (unsigned i = 0; i < function->code.count; i++)
        w.positions[i] = hp_position_of(outline, function->code.items[i]);
    clang_visitChildren(clang_getTranslationUnitCursor(w.source->unit), find_mixing, &w);
    find_unseen(&w, body);
    outline->indent = hp_indentation(arena, w.source, begin_of(&w, hp_first_child(body)));
    outline->indent = *outline->indent ? outline->indent : "    ";
    walk_block(&w, body, (setting){.visible = with_variables(&w, function->cursor, NULL)}, NULL);
    return outline;
}
