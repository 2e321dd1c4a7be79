#include "frontend/command/installation.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *hp_installed_path(hp_arena *arena, const char *name) {
    char *root = realpath("/proc/self/exe", hp_alloc(arena, PATH_MAX));
    if (!root) {
        (void)hp_reject("cannot tell where heapproof is installed: %s", strerror(errno));
        return NULL;
    }
    for (int level = 0; level < 2; level++) {
        char *slash = strrchr(root, '/');
        if (slash)
            *slash = '\0';
    }
    return hp_format(arena, "%s/lib/heapproof/%s", root, name);
}

const char *hp_installed_plugin(hp_arena *arena, long version) {
    const char *path = hp_installed_path(arena, hp_format(arena, "clang-%ld.so", version));
    return path && access(path, R_OK) == 0 ? path : NULL;
}

hp_subcommand *hp_load_subcommand(hp_arena *arena, const char *symbol) {
    const char *path = hp_installed_path(arena, "c-frontend.so");
    if (!path)
        return NULL;
    void *module = dlopen(path, RTLD_LAZY);
    hp_subcommand *run = module ? (hp_subcommand *)dlsym(module, symbol) : NULL;
    if (!run)
        (void)hp_reject("cannot load the C frontend: %s", dlerror());
    return run;
}
