/* Small conveniences over libclang's cursors. Strings and arrays are made in the given arena. */
#ifndef HP_CURSOR_H
#define HP_CURSOR_H

#include <clang-c/Index.h>

#include "core/table.h"
#include "frontend/report/report.h"

typedef HP_VECTOR(CXCursor) hp_cursors;

hp_cursors hp_children(hp_arena *arena, CXCursor cursor);

/* The null cursor if there is none. */
CXCursor hp_first_child(CXCursor cursor);

/* The same. Type names come first, so this is a cast's operand. */
CXCursor hp_last_child(CXCursor cursor);

/* Whether a cursor of that kind lies below `cursor`, at any depth. */
bool hp_contains_kind(CXCursor cursor, enum CXCursorKind kind);

/* Copies `string` and disposes of it. */
const char *hp_take_string(hp_arena *arena, CXString string);
const char *hp_spelling(hp_arena *arena, CXCursor cursor);

/* The declaration as Clang would print it, with macros expanded; `terse` leaves out its body. */
const char *hp_printed(hp_arena *arena, CXCursor declaration, bool terse);

/* Whether `declaration` has a GNU attribute that starts with `name`; libclang has no cursor for it.
 */
bool hp_has_attribute(hp_arena *arena, CXCursor declaration, const char *name);

/* The string that the attribute is given, or NULL. */
const char *hp_attribute_text(hp_arena *arena, CXCursor declaration, const char *name);

/* The operand, if `cursor` only converts or wraps it; otherwise the null cursor. */
CXCursor hp_implicit_operand(CXCursor cursor);

/* `cursor` without the parentheses, implicit conversions and evident selections around it. */
CXCursor hp_stripped(CXCursor cursor);

/* The text of a string literal as it would be written, with its quotes; NULL for anything else. */
const char *hp_literal_text(hp_arena *arena, CXCursor cursor);

/* The characters of a narrow string literal up to its first NUL, and how many they are. */
const char *hp_literal_characters(hp_arena *arena, CXCursor literal);
int64_t hp_literal_length(hp_arena *arena, CXCursor literal);

enum { HP_LONGEST_WORD = 48 };

/* The first token, after macros are expanded; false if there is none or it is too long. It tells
 * apart the expressions that libclang does not expose. */
bool hp_first_word(CXCursor cursor, char word[HP_LONGEST_WORD]);
bool hp_starts_with(CXCursor cursor, const char *keyword);

/* Whether the text of both ends at the same place. */
bool hp_ends_with(CXCursor cursor, CXCursor part);

/* Whether it is the literal 0. */
bool hp_is_zero(CXCursor cursor);

/* The value of a constant expression. Side effects are ignored, so it must have none. */
bool hp_evaluate_integer(CXCursor cursor, int64_t *value);

/* Where a cursor is in the file; within a macro, where the macro is used. */
hp_place hp_place_of(hp_arena *arena, CXCursor cursor);
hp_place hp_place_of_name(hp_arena *arena, CXCursor cursor);
hp_place hp_place_of_end(hp_arena *arena, CXCursor cursor);

/* A map from cursors to pointers. */
void hp_cursor_put(hp_table *table, hp_arena *arena, CXCursor cursor, void *value);
void *hp_cursor_get(const hp_table *table, CXCursor cursor);

#endif
