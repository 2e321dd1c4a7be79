#include "frontend/command/exclusion.h"

#include <fnmatch.h>
#include <string.h>

#include "frontend/report/silence.h"
#include "frontend/system/paths.h"

/* Whether `path`, or a folder that it lies in, fits. A pattern that floats may start at any depth.
 */
static bool fits(const char *pattern, const char *path, bool floats) {
    for (;; path++) {
        if (fnmatch(pattern, path, FNM_LEADING_DIR) == 0)
            return true;
        path = strchr(path, '/');
        if (!floats || !path)
            return false;
    }
}

/* The folders above the project are no part of its paths, or `*test*` would exclude all of a
 * project that lies in /home/tester. */
static bool excludes(hp_arena *arena, hp_exclusion exclusion, const char *file) {
    char *pattern = hp_format(arena, "%s", exclusion.pattern);
    for (size_t length = strlen(pattern); length > 1 && pattern[length - 1] == '/';)
        pattern[--length] = '\0';
    const char *path = hp_absolute_path(arena, file);
    if (*pattern == '/')
        return fits(pattern, path, false) || fits(pattern, file, false);

    bool floats = !strchr(pattern, '/');
    const char *folder = hp_absolute_path(arena, exclusion.folder);
    for (; hp_matches(pattern, "./* ../* [*]/* [*][*]/*"); pattern = strchr(pattern, '/') + 1) {
        floats |= *pattern == '*';
        if (pattern[1] == '.')
            folder = hp_folder_of(arena, folder);
    }
    if (!hp_is_within(path, folder))
        folder = hp_repository_of(arena, hp_folder_of(arena, path));
    if (folder && fits(pattern, path + strlen(folder) + (path[strlen(folder)] == '/'), floats))
        return true;
    /* Outside any project there is nothing to anchor a pattern at. */
    if (!folder)
        return fits(pattern, path, true);
    /* A link may have led elsewhere. */
    return *file != '/' && strcmp(exclusion.folder, ".") == 0 &&
           fits(exclusion.pattern, file, false);
}

bool hp_is_excluded(const hp_options *options, const char *file) {
    hp_arena *arena = hp_arena_new();
    bool excluded = false;
    for (unsigned i = 0; i < options->exclusions.count && !excluded; i++)
        excluded = excludes(arena, options->exclusions.items[i], file);
    hp_arena_delete(arena);
    return excluded;
}

static bool has_file(const void *options, const char *file) {
    return hp_is_excluded(options, file);
}

void hp_apply_exclusions(const hp_options *options, hp_report *report) {
    if (options->exclusions.count)
        hp_drop_files(report, (hp_file_set){has_file, options});
}
