#include "frontend/command/preprocessed.h"

#include <string.h>

#include "frontend/system/streams.h"

/* No macro is left in it, and glibc may have named the function that frees, as only GCC allows. */
static const char *const always[] = {"-Ulinux", "-Uunix", "-Ui386", "-D__malloc__(...)=__malloc__"};

/* GCC has these types built in. For another compiler, glibc defines them. */
static const struct {
    const char *name, *meaning;
} floats[] = {{"_Float32", "float"},
              {"_Float32x", "double"},
              {"_Float64", "double"},
              {"_Float64x", "long double"},
              {"_Float128", "__float128"}};

void hp_add_preprocessed_flags(hp_arena *arena, hp_strings *flags, const char *path) {
    size_t size = 0;
    const char *text = hp_matches(path, "*.i") ? hp_read_file(arena, path, &size) : NULL;
    for (size_t i = 0; text && i < HP_COUNT(always); i++)
        HP_PUSH(arena, *flags, always[i]);
    for (size_t i = 0; text && i < HP_COUNT(floats); i++)
        if (!strstr(text, hp_format(arena, " %s;", floats[i].name)))
            HP_PUSH(arena, *flags, hp_format(arena, "-D%s=%s", floats[i].name, floats[i].meaning));
}
