#include "frontend/lower/cursor.h"

#include <stdio.h>
#include <string.h>

#include "core/logic.h"
#include "frontend/lower/selection.h"

typedef struct {
    hp_arena *arena;
    hp_cursors list;
} collector;

static enum CXChildVisitResult collect(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    collector *c = data;
    HP_PUSH(c->arena, c->list, cursor);
    return CXChildVisit_Continue;
}

hp_cursors hp_children(hp_arena *arena, CXCursor cursor) {
    collector c = {.arena = arena};
    clang_visitChildren(cursor, collect, &c);
    return c.list;
}

typedef struct {
    CXCursor last;
    unsigned count;
} tally;

static enum CXChildVisitResult count_child(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    tally *t = data;
    t->last = cursor;
    t->count++;
    return CXChildVisit_Continue;
}

static tally count_children(CXCursor cursor) {
    tally t = {clang_getNullCursor(), 0};
    clang_visitChildren(cursor, count_child, &t);
    return t;
}

static enum CXChildVisitResult take_first(CXCursor cursor, CXCursor parent, CXClientData first) {
    (void)parent;
    *(CXCursor *)first = cursor;
    return CXChildVisit_Break;
}

CXCursor hp_first_child(CXCursor cursor) {
    CXCursor first = clang_getNullCursor();
    clang_visitChildren(cursor, take_first, &first);
    return first;
}

CXCursor hp_last_child(CXCursor cursor) {
    return count_children(cursor).last;
}

static enum CXChildVisitResult stop_at_kind(CXCursor cursor, CXCursor parent, CXClientData kind) {
    (void)parent;
    return clang_getCursorKind(cursor) == *(enum CXCursorKind *)kind ? CXChildVisit_Break
                                                                     : CXChildVisit_Recurse;
}

bool hp_contains_kind(CXCursor cursor, enum CXCursorKind kind) {
    return clang_visitChildren(cursor, stop_at_kind, &kind);
}

const char *hp_take_string(hp_arena *arena, CXString string) {
    const char *text = clang_getCString(string);
    text = text ? hp_copy(arena, text, strlen(text) + 1) : "";
    clang_disposeString(string);
    return text;
}

const char *hp_spelling(hp_arena *arena, CXCursor cursor) {
    return hp_take_string(arena, clang_getCursorSpelling(cursor));
}

const char *hp_printed(hp_arena *arena, CXCursor declaration, bool terse) {
    CXPrintingPolicy policy = clang_getCursorPrintingPolicy(declaration);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_TerseOutput, terse);
    clang_PrintingPolicy_setProperty(policy, CXPrintingPolicy_SuppressInitializers, terse);
    const char *text = hp_take_string(arena, clang_getCursorPrettyPrinted(declaration, policy));
    clang_PrintingPolicy_dispose(policy);
    return text;
}

static const char *after_attribute_in(hp_arena *arena, CXCursor declaration, const char *name) {
    static const char *const openings[] = {"__attribute__((", "[[gnu::"};
    const char *text = hp_printed(arena, declaration, true);
    for (unsigned i = 0; i < HP_COUNT(openings); i++) {
        const char *start = hp_format(arena, "%s%s", openings[i], name);
        const char *at = strstr(text, start);
        if (at)
            return at + strlen(start);
    }
    return NULL;
}

/* What is printed after the attribute's name, or NULL. */
static const char *after_attribute(hp_arena *arena, CXCursor declaration, const char *name) {
    if (!clang_Cursor_hasAttrs(declaration))
        return NULL;
    /* An inherited attribute is printed only where it was written. */
    const char *rest = after_attribute_in(arena, declaration, name);
    return rest ? rest : after_attribute_in(arena, clang_getCanonicalCursor(declaration), name);
}

bool hp_has_attribute(hp_arena *arena, CXCursor declaration, const char *name) {
    return after_attribute(arena, declaration, name);
}

const char *hp_attribute_text(hp_arena *arena, CXCursor declaration, const char *name) {
    const char *rest = after_attribute(arena, declaration, hp_format(arena, "%s(\"", name));
    return rest ? hp_format(arena, "%.*s", (int)strcspn(rest, "\""), rest) : NULL;
}

/* libclang does not expose implicit casts. They are the unexposed expressions that have one
 * child and no text of their own. */
CXCursor hp_implicit_operand(CXCursor cursor) {
    if (clang_getCursorKind(cursor) == CXCursor_UnexposedExpr) {
        tally t = count_children(cursor);
        if (t.count == 1 && clang_isExpression(clang_getCursorKind(t.last)) &&
            (clang_equalLocations(clang_getCursorLocation(cursor),
                                  clang_getCursorLocation(t.last)) ||
             clang_equalRanges(clang_getCursorExtent(cursor), clang_getCursorExtent(t.last))))
            return t.last;
    }
    return clang_getNullCursor();
}

CXCursor hp_stripped(CXCursor cursor) {
    for (;;) {
        CXCursor inner = clang_getCursorKind(cursor) == CXCursor_ParenExpr
                             ? hp_last_child(cursor)
                             : hp_implicit_operand(cursor);
        if (clang_Cursor_isNull(inner))
            inner = hp_selected(cursor);
        if (clang_Cursor_isNull(inner))
            return cursor;
        cursor = inner;
    }
}

const char *hp_literal_text(hp_arena *arena, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    if (clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_Extension)
        cursor = hp_stripped(hp_last_child(cursor));
    return clang_getCursorKind(cursor) == CXCursor_StringLiteral ? hp_spelling(arena, cursor)
                                                                 : NULL;
}

/* Clang spells a character as itself, as a backslash and a letter, or with octal digits. */
static char unescaped(const char **at) {
    static const char letters[] = "abfnrtv";
    char c = *(*at)++;
    if (c != '\\')
        return c;
    c = *(*at)++;
    if (strchr(letters, c))
        return "\a\b\f\n\r\t\v"[strchr(letters, c) - letters];
    if (c < '0' || c > '7')
        return c;
    int code = c - '0';
    for (unsigned digits = 1; digits < 3 && **at >= '0' && **at <= '7'; digits++)
        code = (code * 8) + (*(*at)++ - '0');
    return (char)code;
}

const char *hp_literal_characters(hp_arena *arena, CXCursor literal) {
    const char *at = strchr(hp_literal_text(arena, literal), '"') + 1;
    char *text = HP_NEW_ARRAY(arena, char, strlen(at));
    for (char *next = text; at[0] && at[1];)
        *next++ = unescaped(&at);
    return text;
}

int64_t hp_literal_length(hp_arena *arena, CXCursor literal) {
    return (int64_t)strlen(hp_literal_characters(arena, literal));
}

bool hp_first_word(CXCursor cursor, char word[HP_LONGEST_WORD]) {
    CXTranslationUnit unit = clang_Cursor_getTranslationUnit(cursor);
    CXSourceLocation start = clang_getRangeStart(clang_getCursorExtent(cursor));
    CXToken *tokens = NULL;
    unsigned count = 0;
    clang_tokenize(unit, clang_getRange(start, start), &tokens, &count);
    int length = HP_LONGEST_WORD;
    if (count) {
        CXString spelling = clang_getTokenSpelling(unit, tokens[0]);
        length = snprintf(word, HP_LONGEST_WORD, "%s", clang_getCString(spelling));
        clang_disposeString(spelling);
    }
    clang_disposeTokens(unit, tokens, count);
    return length < HP_LONGEST_WORD;
}

bool hp_starts_with(CXCursor cursor, const char *keyword) {
    char word[HP_LONGEST_WORD];
    return hp_first_word(cursor, word) && strcmp(word, keyword) == 0;
}

bool hp_ends_with(CXCursor cursor, CXCursor part) {
    return clang_equalLocations(clang_getRangeEnd(clang_getCursorExtent(cursor)),
                                clang_getRangeEnd(clang_getCursorExtent(part)));
}

bool hp_evaluate_integer(CXCursor cursor, int64_t *value) {
    CXEvalResult result = clang_Cursor_Evaluate(cursor);
    if (!result)
        return false;
    bool integer = clang_EvalResult_getKind(result) == CXEval_Int;
    if (integer)
        *value = clang_EvalResult_getAsLongLong(result);
    clang_EvalResult_dispose(result);
    return integer;
}

bool hp_is_zero(CXCursor cursor) {
    int64_t value = 0;
    cursor = hp_stripped(cursor);
    return clang_getCursorKind(cursor) == CXCursor_IntegerLiteral &&
           hp_evaluate_integer(cursor, &value) && value == 0;
}

static hp_place place_between(hp_arena *arena, CXSourceLocation start, CXSourceLocation end) {
    hp_place place = {0};
    CXFile file = NULL;
    CXFile end_file = NULL;
    clang_getFileLocation(start, &file, &place.line, &place.column, NULL);
    clang_getFileLocation(end, &end_file, &place.end_line, &place.end_column, NULL);
    place.file = hp_take_string(arena, clang_getFileName(file));
    if (!clang_File_isEqual(file, end_file) || place.end_line < place.line ||
        (place.end_line == place.line && place.end_column <= place.column)) {
        place.end_line = place.line;
        place.end_column = place.column + 1;
    }
    return place;
}

hp_place hp_place_of(hp_arena *arena, CXCursor cursor) {
    CXSourceRange extent = clang_getCursorExtent(cursor);
    return place_between(arena, clang_getRangeStart(extent), clang_getRangeEnd(extent));
}

hp_place hp_place_of_name(hp_arena *arena, CXCursor cursor) {
    CXSourceRange name = clang_Cursor_getSpellingNameRange(cursor, 0, 0);
    return place_between(arena, clang_getCursorLocation(cursor), clang_getRangeEnd(name));
}

hp_place hp_place_of_end(hp_arena *arena, CXCursor cursor) {
    CXSourceLocation end = clang_getRangeEnd(clang_getCursorExtent(cursor));
    hp_place place = place_between(arena, end, end);
    if (place.column > 1)
        place.end_column = place.column--;
    return place;
}

typedef struct {
    CXCursor cursor;
    void *value;
} pair;

static uint64_t hash_cursor(CXCursor cursor) {
    return hp_mix(0, clang_hashCursor(cursor));
}

void hp_cursor_put(hp_table *table, hp_arena *arena, CXCursor cursor, void *value) {
    hp_table_add(table, arena, hash_cursor(cursor),
                 hp_copy(arena, &(pair){cursor, value}, sizeof(pair)));
}

void *hp_cursor_get(const hp_table *table, CXCursor cursor) {
    uint64_t hash = hash_cursor(cursor);
    unsigned probe = 0;
    for (const pair *entry; (entry = hp_table_next(table, hash, &probe));)
        if (clang_equalCursors(entry->cursor, cursor))
            return entry->value;
    return NULL;
}
