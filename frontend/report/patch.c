#include "frontend/report/patch.h"

#include <string.h>

const hp_file_text *hp_text_of(hp_overlay overlay, const char *name) {
    for (unsigned i = 0; i < overlay.count; i++)
        if (strcmp(overlay.items[i].name, name) == 0)
            return &overlay.items[i];
    return NULL;
}

/* Moves `place` past the first of the `left` characters of `text`, counting lines as Clang does. */
static void advance(hp_place *place, const char *text, size_t left) {
    bool breaks = *text == '\n' || (*text == '\r' && (left < 2 || text[1] != '\n'));
    place->line += breaks;
    place->column = breaks ? 1 : place->column + 1;
}

static bool is_at(const hp_fixit *fixit, hp_place place) {
    return fixit->place.line == place.line && fixit->place.column == place.column &&
           strcmp(fixit->place.file, place.file) == 0;
}

static unsigned width_of(const hp_fixit *fixit) {
    return fixit->place.end_column - fixit->place.column;
}

bool hp_patch(hp_arena *arena, hp_file_text *file, hp_fixits fixits) {
    size_t size = file->size;
    size_t room = size;
    for (unsigned i = 0; i < fixits.count; i++)
        room += strlen(fixits.items[i].text);
    for (unsigned i = 0; i < fixits.count; i++)
        if (strcmp(fixits.items[i].place.file, file->name) == 0)
            size += strlen(fixits.items[i].text) - width_of(&fixits.items[i]);
    char *text = hp_alloc(arena, room + 1);
    char *end = text;
    hp_place place = {.file = file->name, .line = 1, .column = 1};
    for (size_t at = 0, removed = 0;; at++) {
        for (unsigned i = 0; i < fixits.count; i++) {
            if (!is_at(&fixits.items[i], place))
                continue;
            end = stpcpy(end, fixits.items[i].text);
            removed += width_of(&fixits.items[i]);
        }
        if (at == file->size)
            break;
        if (removed)
            removed--;
        else
            *end++ = file->text[at];
        advance(&place, file->text + at, file->size - at);
    }
    if (end != text + size)
        return false;
    *file = (hp_file_text){file->name, text, size};
    return true;
}

static void pass_text(hp_place *place, const char *text) {
    for (size_t left = strlen(text); left; left--)
        advance(place, text++, left);
}

hp_place hp_moved(hp_place place, hp_fixits fixits) {
    hp_place moved = place;
    for (unsigned i = 0; i < fixits.count; i++)
        if (fixits.items[i].place.line < place.line &&
            strcmp(fixits.items[i].place.file, place.file) == 0)
            pass_text(&moved, fixits.items[i].text);
    moved.column = 0;
    for (hp_place at = {place.file, place.line, 1, 0, 0}; at.column <= place.column; at.column++) {
        moved.column++;
        for (unsigned i = 0; i < fixits.count; i++) {
            if (!is_at(&fixits.items[i], at))
                continue;
            pass_text(&moved, fixits.items[i].text);
            moved.column -= width_of(&fixits.items[i]);
        }
    }
    return moved;
}
