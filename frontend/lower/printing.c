#include "frontend/lower/printing.h"

#include <string.h>

#include "frontend/lower/expression.h"

static bool is_standard_stream(hp_arena *arena, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    if (clang_getCursorKind(cursor) != CXCursor_DeclRefExpr)
        return false;
    CXCursor variable = clang_getCursorReferenced(cursor);
    if (!clang_Location_isInSystemHeader(clang_getCursorLocation(variable)))
        return false;
    const char *name = hp_spelling(arena, variable);
    return strcmp(name, "stdout") == 0 || strcmp(name, "stderr") == 0;
}

void hp_refuse_stream_change(hp_builder *b, CXCursor variable) {
    if (is_standard_stream(b->arena, variable))
        hp_unsupported(b, variable, "changing 'stdout' or 'stderr'");
}

void hp_lower_stream(hp_builder *b, CXCursor call, CXCursor stream) {
    if (is_standard_stream(b->arena, stream))
        return;
    hp_lower_value(b, stream);
    hp_unsupported(b, call, "printing to a stream other than 'stdout' and 'stderr'");
}

static bool is_choice_of_literals(hp_arena *arena, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    if (clang_getCursorKind(cursor) != CXCursor_ConditionalOperator)
        return hp_literal_text(arena, cursor);
    hp_cursors parts = hp_children(arena, cursor);
    return is_choice_of_literals(arena, parts.items[1]) &&
           is_choice_of_literals(arena, parts.items[2]);
}

void hp_lower_printed_string(hp_builder *b, CXCursor call, CXCursor string) {
    if (!hp_literal_text(b->arena, string))
        hp_lower_value(b, string);
    if (!is_choice_of_literals(b->arena, string))
        hp_unsupported(b, call, "printing a string that is not a literal");
}

/* A letter for each value that `format` takes: 's' for a string, and 'v' for one that is only
 * shown. NULL if it has a conversion that writes, or that is not known. */
static const char *values_of(hp_arena *arena, const char *format) {
    char *letters = HP_NEW_ARRAY(arena, char, strlen(format) + 1);
    char *next = letters;
    for (const char *at = format; (at = strchr(at, '%')); at++) {
        for (at++; *at && strchr("-+ #0123456789.*'hljztL", *at); at++)
            if (*at == '*')
                *next++ = 'v';
        if (!*at || !strchr("%diouxXcsfFeEgGaAp", *at) || (*at == 's' && at[-1] == 'l'))
            return NULL;
        if (*at != '%')
            *next++ = *at == 's' ? 's' : 'v';
    }
    return letters;
}

void hp_lower_format(hp_builder *b, CXCursor call, unsigned index) {
    const char *format = hp_literal_text(b->arena, clang_Cursor_getArgument(call, index));
    const char *letters = format && *format == '"' ? values_of(b->arena, format) : NULL;
    if (!format)
        hp_lower_value(b, clang_Cursor_getArgument(call, index));
    /* Every argument is evaluated before any is printed. */
    bool all_literals = true;
    while (++index < (unsigned)clang_Cursor_getNumArguments(call)) {
        CXCursor value = clang_Cursor_getArgument(call, index);
        if (!hp_literal_text(b->arena, value))
            hp_lower_value(b, value);
        if (!letters || !*letters)
            continue;
        if (*letters++ == 's')
            all_literals &= is_choice_of_literals(b->arena, value);
    }
    if (!letters || *letters)
        hp_unsupported(b, call, "this format");
    else if (!all_literals)
        hp_unsupported(b, call, "printing a string that is not a literal");
}
