#include "frontend/project/toolchain.h"

#include <string.h>

#include "frontend/system/paths.h"

const char *hp_compiler_in(hp_strings command) {
    const char *compiler = "";
    for (unsigned i = 0; i < command.count && *command.items[i] != '-'; i++) {
        const char *name = hp_base_name(command.items[i]);
        if (hp_matches(name, "*cc *cc-[0-9]* *clang *clang-[0-9]* *++ *++-[0-9]*") &&
            !strchr(command.items[i], '='))
            compiler = command.items[i];
    }
    return compiler;
}

/* `arm-none-eabi` of `arm-none-eabi-gcc-12`, or NULL. */
static const char *prefix_of(hp_arena *arena, const char *name) {
    for (const char *dash = strchr(name, '-'); dash; dash = strchr(dash + 1, '-'))
        if (hp_matches(dash, "-gcc -gcc-* -cc -clang -clang-*"))
            return hp_format(arena, "%.*s", (int)(dash - name), name);
    return NULL;
}

/* A toolchain keeps the target's C library in a folder of that name, beside its `bin`. */
static void add_headers(hp_arena *arena, const char *compiler, hp_compilation *compilation) {
    static const char *const sysroots[] = {"sysroot", "libc"};
    const char *bin = hp_folder_of(arena, hp_path_in(arena, compilation->folder, compiler));
    const char *home = hp_format(arena, "%s/../%s", bin, compilation->implied_target);
    for (size_t i = 0; i < HP_COUNT(sysroots); i++) {
        const char *sysroot = hp_path_in(arena, home, sysroots[i]);
        if (hp_is_folder(sysroot)) {
            HP_PUSH(arena, compilation->machine, hp_format(arena, "--sysroot=%s", sysroot));
            return;
        }
    }
    const char *headers = hp_path_in(arena, home, "include");
    if (hp_is_folder(headers)) {
        HP_PUSH(arena, compilation->preprocessor, "-idirafter");
        HP_PUSH(arena, compilation->preprocessor, headers);
    }
}

void hp_add_toolchain(hp_arena *arena, const char *compiler, hp_compilation *compilation) {
    const char *name = hp_base_name(compiler);
    compilation->implied_target = prefix_of(arena, name);
    if (compilation->implied_target && name != compiler)
        add_headers(arena, compiler, compilation);
    if (hp_matches(name, "arm*-none-eabi-gcc*")) /* GCC's default there, but not Clang's */
        HP_PUSH(arena, compilation->dialect, "-fshort-enums");
}
