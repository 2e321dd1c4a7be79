#include "frontend/system/paths.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *hp_path_in(hp_arena *arena, const char *folder, const char *path) {
    return *path == '/' ? path : hp_format(arena, "%s/%s", folder, path);
}

const char *hp_real_path(hp_arena *arena, const char *path) {
    char real[PATH_MAX];
    if (realpath(path, real))
        return hp_format(arena, "%s", real);
    return realpath(".", real) ? hp_path_in(arena, real, path) : path;
}

const char *hp_absolute_path(hp_arena *arena, const char *path) {
    path = hp_real_path(arena, path);
    char *plain = hp_alloc(arena, strlen(path) + 2);
    size_t end = 0;
    while (*(path += strspn(path, "/"))) {
        size_t length = strcspn(path, "/");
        if (length > 2 || strncmp(path, "..", length) != 0) {
            plain[end++] = '/';
            memcpy(plain + end, path, length);
            end += length;
        } else if (length == 2) {
            const char *slash = memrchr(plain, '/', end);
            end = slash ? (size_t)(slash - plain) : 0;
        }
        path += length;
    }
    plain[end] = '\0';
    return end ? plain : "/";
}

const char *hp_repository_of(hp_arena *arena, const char *folder) {
    for (; access(hp_path_in(arena, folder, ".git"), F_OK) != 0;
         folder = hp_folder_of(arena, folder))
        if (strcmp(folder, hp_folder_of(arena, folder)) == 0)
            return NULL;
    return folder;
}

const char *hp_shown_path(hp_arena *arena, const char *path) {
    const char *here = hp_real_path(arena, ".");
    const char *real = hp_real_path(arena, path);
    size_t length = strlen(here);
    return strncmp(real, here, length) == 0 && real[length] == '/' ? real + length + 1 : real;
}

const char *hp_folder_of(hp_arena *arena, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? hp_format(arena, "%.*s", slash == path ? 1 : (int)(slash - path), path) : ".";
}

const char *hp_base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool hp_is_within(const char *path, const char *folder) {
    size_t length = strcmp(folder, "/") == 0 ? 0 : strlen(folder);
    return strncmp(path, folder, length) == 0 && (path[length] == '/' || path[length] == '\0');
}

bool hp_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool hp_is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}
