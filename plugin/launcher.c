/* `heapproof-clangd`: becomes clangd, with the plugin that fits it preloaded. Where that cannot be
 * done it says why and becomes plain clangd, so that the editor keeps everything else. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/command/installation.h"
#include "frontend/command/plugin_protocol.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"
#include "plugin/launcher_protocol.h"

enum { OLDEST_CLANG = 14, NEWEST_CLANG = 40 };

static const char own_prefix[] = "--heapproof-";

/* The first program of that name on the PATH. The launcher may be linked there as `clangd`. */
static const char *find_program(hp_arena *arena, const char *name) {
    const char *self = hp_real_path(arena, "/proc/self/exe");
    const char *folders = strchr(name, '/') ? "" : getenv("PATH");
    for (folders = folders ? folders : "/usr/bin";; folders++) {
        int length = (int)strcspn(folders, ":");
        const char *path = length ? hp_format(arena, "%.*s/%s", length, folders, name)
                                  : hp_format(arena, "%s%s", strchr(name, '/') ? "" : "./", name);
        if (hp_is_file(path) && access(path, X_OK) == 0 &&
            strcmp(hp_real_path(arena, path), self) != 0)
            return path;
        folders += length;
        if (!*folders)
            return NULL;
    }
}

/* Debian's clangd-N packages install no plain `clangd`. */
static const char *default_clangd(hp_arena *arena) {
    const char *found = find_program(arena, "clangd");
    for (long version = NEWEST_CLANG; !found && version >= OLDEST_CLANG; version--)
        if (hp_installed_plugin(arena, version))
            found = find_program(arena, hp_format(arena, "clangd-%ld", version));
    return found;
}

/* 0 if it does not start, or is not clangd. */
static long version_of(hp_arena *arena, const char *clangd) {
    static const char before[] = "clangd version ";
    const char *output = hp_output_of(arena, (const char *[]){clangd, "--version", NULL});
    const char *found = output ? strstr(output, before) : NULL;
    return found ? strtol(found + strlen(before), NULL, 10) : 0;
}

/* LD_PRELOAD has no way to quote its separators, so such a path is named by a descriptor. */
static const char *preloadable(hp_arena *arena, const char *plugin) {
    int descriptor = strpbrk(plugin, " :$") ? open(plugin, O_RDONLY) : -1;
    return descriptor < 0 ? plugin : hp_format(arena, "/proc/self/fd/%d", descriptor);
}

/* Sets the environment up. Returns NULL, or why it is left as it was. */
static const char *preload_plugin(hp_arena *arena, const char *clangd, const char *options) {
    long version = version_of(arena, clangd);
    if (!version)
        return "it does not say which version of clangd it is";
    const char *plugin = hp_installed_plugin(arena, version);
    if (!plugin)
        return hp_format(arena, "there is no plugin for Clang %ld", version);
    const char *given = getenv("LD_PRELOAD");
    const char *others = hp_format(arena, "%s", given ? given : "");
    (void)setenv("LD_PRELOAD", hp_format(arena, "%s:%s", preloadable(arena, plugin), others), 1);
    (void)setenv(HP_EDITOR_VARIABLE, options, 1);
    if (version_of(arena, clangd))
        return NULL;
    (void)unsetenv(HP_EDITOR_VARIABLE);
    (void)(*others ? setenv("LD_PRELOAD", others, 1) : unsetenv("LD_PRELOAD"));
    return "it cannot load the plugin, as it is a script or does not use the system's libclang-cpp";
}

/* NULL, or what is wrong with `--NAME[=VALUE]`. */
static const char *option_problem(hp_arena *arena, const char *name) {
    char *arguments[] = {hp_format(arena, "--%s", name), NULL};
    hp_options options;
    if (!*name || strchr(name, '\n'))
        return hp_format(arena, "unknown option '%s%s'", own_prefix, name);
    return hp_parse_options(arena, HP_PLUGIN_OPTIONS, arguments, &options);
}

static hp_status launch(hp_arena *arena, int argc, char **argv) {
    const char *options = "";
    int kept = 1;
    for (int i = 1; i < argc; i++) {
        if (strncmp(argv[i], own_prefix, strlen(own_prefix)) != 0) {
            argv[kept++] = argv[i];
            continue;
        }
        const char *name = argv[i] + strlen(own_prefix);
        const char *problem = option_problem(arena, name);
        if (problem)
            return hp_reject("%s", problem);
        options = hp_format(arena, "%s%s\n", options, name);
    }
    argv[kept] = NULL;

    const char *chosen = getenv("CLANGD");
    const char *clangd = chosen && *chosen ? find_program(arena, chosen) : default_clangd(arena);
    if (!clangd)
        return hp_reject("cannot find '%s'; install clangd (Debian: clangd-19) or set CLANGD",
                         chosen && *chosen ? chosen : "clangd");
    const char *problem = preload_plugin(arena, clangd, options);
    if (problem)
        (void)fprintf(stderr,
                      "heapproof: warning: '%s' runs without heapproof: %s; "
                      "set CLANGD to another one\n",
                      clangd, problem);
    argv[0] = hp_format(arena, "%s", clangd);
    (void)execv(clangd, argv);
    return hp_reject("cannot run '%s': %s", clangd, strerror(errno));
}

int main(int argc, char **argv) {
    hp_arena *arena = hp_arena_new();
    hp_status status = argc > 0 ? launch(arena, argc, argv) : HP_EXIT_BAD_INPUT;
    hp_arena_delete(arena);
    return (int)status;
}
