/* The text of a file as the parser saw it, and as much of C's lexical rules as an edit needs.
 * Places are offsets in bytes. */
#ifndef HP_FIX_SOURCE_H
#define HP_FIX_SOURCE_H

#include "frontend/lower/cursor.h"

typedef struct {
    CXTranslationUnit unit;
    CXFile file;
    const char *name, *text;
    unsigned size;
} hp_source_text;

typedef struct {
    unsigned begin, end;
} hp_stretch;

static inline bool hp_lies_in(hp_stretch stretch, unsigned at) {
    return stretch.begin <= at && at < stretch.end;
}

/* That of the file which holds `cursor`. False if that is a system header, or has no text. */
bool hp_source_of(hp_arena *arena, CXCursor cursor, hp_source_text *source);

/* Within a macro, where the macro is used. It is empty, and past the end, in any other file. */
hp_stretch hp_stretch_of(const hp_source_text *source, CXCursor cursor);

hp_place hp_place_in(const hp_source_text *source, hp_stretch stretch);

bool hp_has_text(const hp_source_text *source, unsigned at, const char *text);

/* The next place that is neither white space nor in a comment. */
unsigned hp_skip_blanks(const hp_source_text *source, unsigned at);

/* The end of the literal that starts at `at`, or else of its one character. */
unsigned hp_skip_item(const hp_source_text *source, unsigned at);

/* The place after the next semicolon outside brackets; 0 if a directive or an unmatched bracket
 * comes first. */
unsigned hp_after_semicolon(const hp_source_text *source, unsigned at);

/* The end of the last token in `stretch`; 0 if it has a directive. */
unsigned hp_end_of_code(const hp_source_text *source, hp_stretch stretch);

/* The end of the line, if only blanks and whole comments lie between `at` and there; or 0. */
unsigned hp_end_of_idle_line(const hp_source_text *source, unsigned at);

/* The white space that starts the line of `at`, and whether that is all that comes before. */
const char *hp_indentation(hp_arena *arena, const hp_source_text *source, unsigned at);
bool hp_starts_line(const hp_source_text *source, unsigned at);

/* How the line of `at` ends, or else the one before. */
const char *hp_line_end(const hp_source_text *source, unsigned at);

#endif
