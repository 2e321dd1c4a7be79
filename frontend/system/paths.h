/* Names of files. Results are made in the given arena, or are the argument itself. */
#ifndef HP_PATHS_H
#define HP_PATHS_H

#include <stdbool.h>

#include "core/arena.h"

/* `path` as seen from `folder`. */
const char *hp_path_in(hp_arena *arena, const char *folder, const char *path);

/* Absolute, and without links or dots if the file exists. */
const char *hp_real_path(hp_arena *arena, const char *path);

/* The same, but without dots even if the file does not exist. */
const char *hp_absolute_path(hp_arena *arena, const char *path);

/* The nearest folder at or above `folder`, a real path, that has a `.git`; or NULL. */
const char *hp_repository_of(hp_arena *arena, const char *folder);

/* The real path, relative to the working directory if it lies below that. */
const char *hp_shown_path(hp_arena *arena, const char *path);

const char *hp_folder_of(hp_arena *arena, const char *path);
const char *hp_base_name(const char *path);

/* Whether `path` is `folder` or lies below it. Both are real paths. */
bool hp_is_within(const char *path, const char *folder);

bool hp_is_folder(const char *path);
bool hp_is_file(const char *path);

#endif
