#include "frontend/command/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/system/interruptions.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"
#include "frontend/system/streams.h"
#include "frontend/system/words.h"

static bool is_ours(const char *path) {
    char start[sizeof HP_PAGE_START] = "";
    int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool ours = read(descriptor, start, sizeof start - 1) > 0 && strcmp(start, HP_PAGE_START) == 0;
    (void)close(descriptor);
    return ours;
}

/* The names in `folder` that a page could have. */
static hp_strings page_names_in(hp_arena *arena, const char *folder) {
    hp_strings names = {0};
    DIR *listing = opendir(folder);
    if (!listing)
        return names;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (hp_matches(entry->d_name, HP_PAGE_NAMES))
            HP_PUSH(arena, names, hp_format(arena, "%s", entry->d_name));
    (void)closedir(listing);
    return names;
}

static const char *obstacle(hp_arena *arena, const char *folder) {
    if (!hp_is_folder(folder) && (access(folder, F_OK) == 0 || hp_matches(folder, "*.html")))
        return "an HTML report is a folder of pages, not one file";
    hp_strings names = page_names_in(arena, folder);
    for (unsigned i = 0; i < names.count; i++)
        if (!is_ours(hp_path_in(arena, folder, names.items[i])))
            return hp_format(arena, "it has a file '%s' that heapproof did not write",
                             names.items[i]);
    folder = hp_absolute_path(arena, folder);
    while (access(folder, F_OK) != 0 && errno == ENOENT)
        folder = hp_folder_of(arena, folder);
    if (!hp_is_folder(folder))
        return strerror(ENOTDIR);
    return access(folder, W_OK | X_OK) == 0 ? NULL : strerror(errno);
}

bool hp_folder_is_allowed(const char *folder) {
    if (!folder) {
        (void)hp_reject("an HTML report needs a folder: -o FOLDER");
        return false;
    }
    hp_arena *arena = hp_arena_new();
    const char *problem = obstacle(arena, folder);
    if (problem)
        (void)hp_reject("cannot write '%s': %s", folder, problem);
    hp_arena_delete(arena);
    return problem == NULL;
}

/* These return 0, or the number of an error. */

static int make_folder(hp_arena *arena, const char *folder) {
    if (hp_is_folder(folder))
        return 0;
    int error = make_folder(arena, hp_folder_of(arena, folder));
    return error || mkdir(folder, ACCESSPERMS) == 0 ? error : errno;
}

/* All pages are written in `draft` before the first takes its place. */
static int replace_pages(hp_arena *arena, const char *folder, const char *draft,
                         const hp_site *site) {
    int error = 0;
    for (unsigned i = 0; i < site->pages.count && !error; i++) {
        const hp_page *page = &site->pages.items[i];
        error = hp_fill_and_close(open(hp_path_in(arena, draft, page->name),
                                       O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE),
                                  page->text, page->size);
    }
    hp_strings old = page_names_in(arena, folder);
    for (unsigned i = 0; i < old.count && !error; i++)
        (void)unlink(hp_path_in(arena, folder, old.items[i]));
    for (unsigned i = 0; i < site->pages.count; i++) {
        const char *written = hp_path_in(arena, draft, site->pages.items[i].name);
        if (!error && rename(written, hp_path_in(arena, folder, site->pages.items[i].name)) != 0)
            error = errno;
        (void)unlink(written);
    }
    (void)rmdir(draft);
    return error;
}

bool hp_store_site(const char *folder, const hp_site *site) {
    if (!hp_folder_is_allowed(folder))
        return false;
    hp_arena *arena = hp_arena_new();
    hp_interruptions before = hp_postpone_interruptions();
    char *draft = hp_format(arena, "%s/.heapproof-XXXXXX", folder);
    int error = make_folder(arena, hp_absolute_path(arena, folder));
    if (!error)
        error = mkdtemp(draft) ? replace_pages(arena, folder, draft, site) : errno;
    hp_allow_interruptions(&before);
    hp_arena_delete(arena);
    if (error)
        (void)hp_reject("cannot write '%s': %s", folder, strerror(error));
    return !error;
}
