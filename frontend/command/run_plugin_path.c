/* `heapproof plugin-path`: asks a compiler which Clang it is, and finds the plugin built for it. */
#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "frontend/command/installation.h"
#include "frontend/command/streams.h"

/* The `#define` lines of the compiler's own macros; NULL, with errno set, if it cannot be run. */
static const char *predefined_macros(hp_arena *arena, const char *compiler) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    char *arguments[] = {hp_format(arena, "%s", compiler), "-dM", "-E", "-xc", "/dev/null", NULL};
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    int error = posix_spawnp(&child, compiler, &actions, NULL, arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    (void)close(ends[1]);
    size_t size = 0;
    const char *macros = error ? NULL : hp_read_all(arena, ends[0], &size);
    (void)close(ends[0]);
    if (error)
        errno = error;
    else
        (void)waitpid(child, NULL, 0);
    return macros;
}

hp_status hp_run_plugin_path(hp_arena *arena, const hp_options *options) {
    static const char version_macro[] = "#define __clang_major__ ";
    if (options->operands.count > 1)
        return hp_reject("'plugin-path' takes one compiler");
    const char *compiler = options->operands.count ? options->operands.items[0] : "clang";
    const char *macros = predefined_macros(arena, compiler);
    if (!macros)
        return hp_reject("cannot run '%s': %s", compiler, strerror(errno));
    const char *definition = strstr(macros, version_macro);
    if (!definition)
        return hp_reject("'%s' is not Clang; use 'heapproof check' beside other compilers",
                         compiler);
    long version = strtol(definition + strlen(version_macro), NULL, 10);

    const char *path = hp_installed_path(arena, hp_format(arena, "clang-%ld.so", version));
    if (!path)
        return HP_EXIT_BAD_INPUT;
    if (access(path, R_OK) != 0)
        return hp_reject("there is no plugin for Clang %ld at '%s'; install that version's headers "
                         "(Debian: libclang-%ld-dev, llvm-%ld-dev) and build heapproof again",
                         version, path, version, version);
    (void)puts(path);
    return HP_EXIT_OK;
}
