#include "frontend/lower/attributes.h"

#include <stdlib.h>
#include <string.h>

/* What follows the name of the next such attribute in `text`, or NULL. */
static const char *next_attribute(const char *text, const char *name) {
    static const char *const openings[] = {"__attribute__((", "[[gnu::", "[[clang::", "[["};
    for (const char *at = text; (at = strstr(at, name)); at++) {
        const char *end = at + strlen(name);
        for (unsigned k = 0; k < HP_COUNT(openings) && *end && strchr("()]", *end); k++) {
            size_t length = strlen(openings[k]);
            if ((size_t)(at - text) >= length && strncmp(at - length, openings[k], length) == 0)
                return end;
        }
    }
    return NULL;
}

/* The numbers among the arguments of every such attribute. */
static hp_positions positions_in(const char *text, const char *name) {
    hp_positions set = 0;
    while ((text = next_attribute(text, name))) {
        for (; *text == '(' || *text == ','; text += 1 + strcspn(text + 1, ",)")) {
            unsigned long number = strtoul(text + 1, NULL, 10);
            set |= number >= 1 && number <= 64 ? (hp_positions)1 << (number - 1) : 0;
        }
    }
    return set;
}

static unsigned count_bare(const char *text, const char *name) {
    unsigned count = 0;
    while ((text = next_attribute(text, name)))
        count += *text != '(';
    return count;
}

/* Without numbers, `nonnull` is about the parameter that it stands on, or else about all. */
static hp_positions nonnull_in(hp_arena *arena, CXCursor declaration, const char *text) {
    hp_positions set = positions_in(text, "nonnull");
    unsigned bare = count_bare(text, "nonnull");
    int count = clang_Cursor_getNumArguments(declaration);
    for (int n = 0; bare && n < count && n < 64; n++) {
        CXCursor parameter = clang_Cursor_getArgument(declaration, (unsigned)n);
        if (count_bare(hp_printed(arena, parameter, true), "nonnull")) {
            set |= (hp_positions)1 << n;
            bare--;
        }
    }
    if (!bare)
        return set;
    return count < 64 ? ((hp_positions)1 << count) - 1 : ~(hp_positions)0;
}

static bool has_attributes(CXCursor declaration) {
    for (int n = 0; n < clang_Cursor_getNumArguments(declaration); n++)
        if (clang_Cursor_hasAttrs(clang_Cursor_getArgument(declaration, (unsigned)n)))
            return true;
    return clang_Cursor_hasAttrs(declaration);
}

static void read_declaration(hp_arena *arena, CXCursor declaration, hp_attributes *a) {
    if (clang_Cursor_isNull(declaration) || !has_attributes(declaration))
        return;
    const char *text = hp_printed(arena, declaration, true);
    a->never_returns |= strstr(text, "_Noreturn ") || strstr(text, "[[noreturn]]");
    a->returns_twice |= next_attribute(text, "returns_twice") != NULL;
    a->returns_nonnull |= next_attribute(text, "returns_nonnull") != NULL;
    a->reads_nothing |= next_attribute(text, "const") != NULL;
    a->writes_nothing |= a->reads_nothing || next_attribute(text, "pure");
    a->like_malloc |= next_attribute(text, "malloc") != NULL;
    a->gives_ownership |= next_attribute(text, "ownership_returns") != NULL;
    a->prints |= strstr(text, "format(printf,") != NULL;
    a->size |= positions_in(text, "alloc_size") | positions_in(text, "ownership_returns");
    a->nonnull |= nonnull_in(arena, declaration, text);
    a->takes |= positions_in(text, "ownership_takes");
    a->holds |= positions_in(text, "ownership_holds");
}

static unsigned count_noreturn(hp_arena *arena, CXType type) {
    return count_bare(hp_take_string(arena, clang_getTypeSpelling(clang_getCanonicalType(type))),
                      "noreturn");
}

/* GNU's `noreturn` is a part of the type, as it may be of the parameters' and the result's. */
static bool type_never_returns(hp_arena *arena, CXType type) {
    type = clang_getCanonicalType(type);
    if (type.kind == CXType_Pointer)
        type = clang_getPointeeType(type);
    unsigned inner = count_noreturn(arena, clang_getResultType(type));
    for (int n = 0; n < clang_getNumArgTypes(type); n++)
        inner += count_noreturn(arena, clang_getArgType(type, (unsigned)n));
    return count_noreturn(arena, type) > inner;
}

hp_attributes hp_attributes_of(hp_arena *arena, const hp_call *call) {
    bool named = !clang_Cursor_isNull(call->declaration);
    CXType type = clang_getCursorType(named ? call->declaration : call->callee);
    hp_attributes attributes = {.never_returns = type_never_returns(arena, type)};
    /* An inherited attribute is printed only where it was written. */
    read_declaration(arena, call->declaration, &attributes);
    if (named)
        read_declaration(arena, clang_getCanonicalCursor(call->declaration), &attributes);
    return attributes;
}
