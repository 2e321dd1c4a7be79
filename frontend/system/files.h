/* Writing a file so that nobody sees a part of it. */
#ifndef HP_FILES_H
#define HP_FILES_H

#include "core/arena.h"

/* Gives a file these contents, in one step where that can be done, and keeps its mode. Returns 0
 * or the number of an error. */
int hp_store_file(hp_arena *arena, const char *path, const char *data, size_t size);

/* The same in one step or not at all. A link there is replaced, not followed. */
int hp_replace_file(hp_arena *arena, const char *path, const char *data, size_t size);

#endif
