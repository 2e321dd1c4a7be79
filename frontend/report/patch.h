/* Edits of the text of files, in memory. None spans a line break, or overlaps another. Files are
 * told apart by their names. */
#ifndef HP_PATCH_H
#define HP_PATCH_H

#include <stddef.h>

#include "frontend/report/report.h"

/* Those at one place stand in the order of the list. */
typedef HP_VECTOR(hp_fixit) hp_fixits;

typedef struct {
    const char *name, *text;
    size_t size;
} hp_file_text;

/* Texts that stand in for what is on disk. */
typedef HP_VECTOR(hp_file_text) hp_overlay;

/* NULL if it has no such file. */
const hp_file_text *hp_text_of(hp_overlay overlay, const char *name);

/* Gives `file` a text, made in `arena`, with those of `fixits` that are for it. False, with no
 * change, if the file lacks the place of one. */
bool hp_patch(hp_arena *arena, hp_file_text *file, hp_fixits fixits);

/* Where the character at the start of `place` stands afterwards. */
hp_place hp_moved(hp_place place, hp_fixits fixits);

#endif
