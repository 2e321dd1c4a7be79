/* `heapproof plugin-path`: asks a compiler which Clang it is, and finds the plugin built for it. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/command/installation.h"
#include "frontend/system/streams.h"

hp_status hp_run_plugin_path(hp_arena *arena, const hp_options *options) {
    static const char version_macro[] = "#define __clang_major__ ";
    if (options->operands.count > 1)
        return hp_reject("'plugin-path' takes one compiler");
    const char *compiler = options->operands.count ? options->operands.items[0] : "clang";
    const char *macros =
        hp_output_of(arena, (const char *[]){compiler, "-dM", "-E", "-xc", "/dev/null", NULL});
    if (!macros)
        return hp_reject("cannot run '%s': %s", compiler, strerror(errno));
    const char *definition = strstr(macros, version_macro);
    if (!definition)
        return hp_reject("'%s' is not Clang; use 'heapproof check' beside other compilers",
                         compiler);
    long version = strtol(definition + strlen(version_macro), NULL, 10);

    const char *path = hp_installed_plugin(arena, version);
    if (!path)
        return hp_reject("there is no plugin for Clang %ld; install that version's headers "
                         "(Debian: libclang-%ld-dev, llvm-%ld-dev) and build heapproof again",
                         version, version, version);
    (void)puts(path);
    return HP_EXIT_OK;
}
