#include "frontend/system/files.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/system/interruptions.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"
#include "frontend/system/words.h"

static mode_t mode_for(const char *path) {
    struct stat old;
    if (stat(path, &old) == 0)
        return old.st_mode & ACCESSPERMS;
    mode_t mask = umask(0);
    (void)umask(mask);
    return DEFFILEMODE & ~mask;
}

static int replace(hp_arena *arena, const char *path, const char *data, size_t size) {
    char *draft = hp_format(arena, "%s/.heapproof-XXXXXX", hp_folder_of(arena, path));
    int descriptor = mkostemp(draft, O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    struct stat old;
    if (stat(path, &old) == 0 && fchown(descriptor, old.st_uid, old.st_gid) != 0)
        errno = 0; /* only some users may keep the owner */
    (void)fchmod(descriptor, mode_for(path));
    int error = hp_fill_and_close(descriptor, data, size);
    if (!error && rename(draft, path) != 0)
        error = errno;
    if (error)
        (void)unlink(draft);
    return error;
}

/* Devices, pipes, open descriptors and links to nothing must stay what they are. */
static bool is_replaceable(const char *path) {
    struct stat status;
    return lstat(path, &status) != 0 ||
           (hp_is_file(path) && !hp_matches(path, "/dev/std* /dev/fd/* /proc/*"));
}

int hp_replace_file(hp_arena *arena, const char *path, const char *data, size_t size) {
    hp_interruptions before = hp_postpone_interruptions();
    int error = replace(arena, path, data, size);
    hp_allow_interruptions(&before);
    return error;
}

int hp_store_file(hp_arena *arena, const char *path, const char *data, size_t size) {
    if (is_replaceable(path)) {
        int error = hp_replace_file(arena, hp_real_path(arena, path), data, size);
        /* The file may be ours though its folder is not, or be mounted by itself. */
        if (error != EACCES && error != EPERM && error != EBUSY && error != EROFS)
            return error;
    }
    return hp_fill_and_close(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, DEFFILEMODE),
                             data, size);
}
