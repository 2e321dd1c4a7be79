#include "frontend/fix/source.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

bool hp_source_of(hp_arena *arena, CXCursor cursor, hp_source_text *source) {
    CXSourceLocation location = clang_getCursorLocation(cursor);
    *source = (hp_source_text){.unit = clang_Cursor_getTranslationUnit(cursor)};
    clang_getExpansionLocation(location, &source->file, NULL, NULL, NULL);
    if (!source->file || clang_Location_isInSystemHeader(location))
        return false;
    size_t size = 0;
    source->name = hp_take_string(arena, clang_getFileName(source->file));
    source->text = clang_getFileContents(source->unit, source->file, &size);
    source->size = (unsigned)size;
    return source->text && size < UINT_MAX;
}

static unsigned offset_of(const hp_source_text *source, CXSourceLocation location) {
    CXFile file = NULL;
    unsigned offset = 0;
    clang_getExpansionLocation(location, &file, NULL, NULL, &offset);
    return file && clang_File_isEqual(file, source->file) ? offset : source->size;
}

hp_stretch hp_stretch_of(const hp_source_text *source, CXCursor cursor) {
    CXSourceRange extent = clang_getCursorExtent(cursor);
    unsigned begin = offset_of(source, clang_getRangeStart(extent));
    unsigned end = offset_of(source, clang_getRangeEnd(extent));
    return (hp_stretch){begin, end < begin ? begin : end};
}

hp_place hp_place_in(const hp_source_text *source, hp_stretch stretch) {
    hp_place place = {.file = source->name};
    clang_getFileLocation(clang_getLocationForOffset(source->unit, source->file, stretch.begin),
                          NULL, &place.line, &place.column, NULL);
    clang_getFileLocation(clang_getLocationForOffset(source->unit, source->file, stretch.end), NULL,
                          &place.end_line, &place.end_column, NULL);
    return place;
}

static char char_at(const hp_source_text *source, unsigned at) {
    return *(at < source->size ? source->text + at : "");
}

bool hp_has_text(const hp_source_text *source, unsigned at, const char *text) {
    return at + strlen(text) <= source->size && memcmp(source->text + at, text, strlen(text)) == 0;
}

static bool breaks_line(char c) {
    return c == '\n' || c == '\r';
}

/* The end of the comment that starts at `at`, or `at` if none does. */
static unsigned skip_comment(const hp_source_text *source, unsigned at) {
    if (char_at(source, at) != '/')
        return at;
    if (char_at(source, at + 1) == '*') {
        const char *end = memmem(source->text + at + 2, source->size - at - 2, "*/", 2);
        return end ? (unsigned)(end - source->text) + 2 : source->size;
    }
    if (char_at(source, at + 1) != '/')
        return at;
    for (; at < source->size && !breaks_line(source->text[at]); at++)
        if (source->text[at] == '\\' && breaks_line(char_at(source, at + 1)))
            at += char_at(source, at + 1) == '\r' && char_at(source, at + 2) == '\n' ? 2 : 1;
    return at;
}

unsigned hp_skip_blanks(const hp_source_text *source, unsigned at) {
    for (;;) {
        unsigned next =
            isspace((unsigned char)char_at(source, at)) ? at + 1 : skip_comment(source, at);
        if (next == at)
            return at;
        at = next;
    }
}

unsigned hp_skip_item(const hp_source_text *source, unsigned at) {
    char quote = char_at(source, at++);
    if (quote != '"' && quote != '\'')
        return at;
    while (at < source->size && source->text[at] != quote && !breaks_line(source->text[at]))
        at += source->text[at] == '\\' ? 2 : 1;
    return at + (char_at(source, at) == quote);
}

unsigned hp_after_semicolon(const hp_source_text *source, unsigned at) {
    for (int depth = 0; depth >= 0; at = hp_skip_item(source, at)) {
        at = hp_skip_blanks(source, at);
        char c = char_at(source, at);
        if (!c || c == '#')
            break;
        if (c == ';' && !depth)
            return at + 1;
        depth += (strchr("([{", c) != NULL) - (strchr(")]}", c) != NULL);
    }
    return 0;
}

unsigned hp_end_of_code(const hp_source_text *source, hp_stretch stretch) {
    unsigned end = stretch.begin;
    for (unsigned at; (at = hp_skip_blanks(source, end)) < stretch.end;
         end = hp_skip_item(source, at))
        if (char_at(source, at) == '#')
            return 0;
    return end;
}

static unsigned start_of_line(const hp_source_text *source, unsigned at) {
    while (at && !breaks_line(source->text[at - 1]))
        at--;
    return at;
}

static unsigned skip_spaces(const hp_source_text *source, unsigned at) {
    while (isblank((unsigned char)char_at(source, at)))
        at++;
    return at;
}

unsigned hp_end_of_idle_line(const hp_source_text *source, unsigned at) {
    for (unsigned next; (next = skip_comment(source, skip_spaces(source, at))) != at;)
        at = next;
    return breaks_line(char_at(source, at)) ? at : 0;
}

const char *hp_indentation(hp_arena *arena, const hp_source_text *source, unsigned at) {
    unsigned start = start_of_line(source, at);
    return hp_format(arena, "%.*s", (int)(skip_spaces(source, start) - start),
                     source->text + start);
}

bool hp_starts_line(const hp_source_text *source, unsigned at) {
    return skip_spaces(source, start_of_line(source, at)) == at;
}

const char *hp_line_end(const hp_source_text *source, unsigned at) {
    while (at < source->size && !breaks_line(source->text[at]))
        at++;
    while (at && !breaks_line(char_at(source, at)))
        at--;
    if (char_at(source, at) == '\r')
        return char_at(source, at + 1) == '\n' ? "\r\n" : "\r";
    return at && source->text[at - 1] == '\r' ? "\r\n" : "\n";
}
