#include "frontend/lower/for_parts.h"

#include <ctype.h>
#include <string.h>

/* The character after the one at `at`, or after the literal that starts there. */
static const char *skip_token(const char *at) {
    char quote = *at++;
    if (quote != '"' && quote != '\'')
        return at;
    while (*at && *at != quote)
        at += *at == '\\' && at[1] ? 2 : 1;
    return *at ? at + 1 : at;
}

/* A bit for each part of the header that starts at `at`, just inside its parenthesis. */
static unsigned parts_in_header(const char *at) {
    unsigned present = 0;
    unsigned part = 0;
    for (unsigned depth = 0; *at && (depth || *at != ')'); at = skip_token(at)) {
        if (*at == ';' && !depth)
            part++;
        else if (!isspace((unsigned char)*at) && part < HP_FOR_BODY)
            present |= 1U << part;
        depth += *at == '(' || *at == '{';
        depth -= depth && (*at == ')' || *at == '}');
    }
    return present;
}

typedef struct {
    hp_arena *arena;
    hp_cursors loops;
} collector;

static enum CXChildVisitResult collect_loop(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    collector *c = data;
    if (clang_getCursorKind(cursor) == CXCursor_ForStmt)
        HP_PUSH(c->arena, c->loops, cursor);
    return CXChildVisit_Recurse;
}

/* A statement's cursor differs with the way it was reached, but its location does not. */
static uint64_t key_of(CXCursor statement) {
    return clang_getCursorLocation(statement).int_data;
}

static void read_headers(hp_builder *b) {
    static const char keyword[] = "for (";
    collector c = {.arena = b->arena};
    clang_visitChildren(b->function->cursor, collect_loop, &c);
    hp_indices headers = {0};
    const char *text = hp_printed(b->arena, b->function->cursor, false);
    for (const char *at = text; *at; at = skip_token(at))
        if (at > text && isspace((unsigned char)at[-1]) &&
            strncmp(at, keyword, sizeof keyword - 1) == 0)
            HP_PUSH(b->arena, headers, parts_in_header(at + sizeof keyword - 1));
    for (unsigned i = 0; headers.count == c.loops.count && i < headers.count; i++)
        hp_table_add(&b->for_parts, b->arena, key_of(c.loops.items[i]), &headers.items[i]);
}

bool hp_split_for(hp_builder *b, CXCursor statement, CXCursor parts[HP_FOR_PARTS]) {
    hp_cursors children = hp_children(b->arena, statement);
    unsigned present = children.count == HP_FOR_PARTS ? (1U << HP_FOR_BODY) - 1 : 0;
    if (children.count != 1 && children.count != HP_FOR_PARTS) {
        if (!b->for_parts.count)
            read_headers(b);
        unsigned probe = 0;
        const unsigned *found = hp_table_next(&b->for_parts, key_of(statement), &probe);
        if (!found || (unsigned)__builtin_popcount(*found) + 1 != children.count)
            return false;
        present = *found;
    }
    present |= 1U << HP_FOR_BODY;
    for (unsigned part = 0, next = 0; part < HP_FOR_PARTS; part++)
        parts[part] = present & 1U << part ? children.items[next++] : clang_getNullCursor();
    return true;
}
