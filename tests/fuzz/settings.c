/* The input is read as a configuration file, as the words of a compile command, one on each line,
 * and as a source file whose directives the cache looks at. */
#include <string.h>

#include "frontend/cache/directives.h"
#include "frontend/command/config.h"
#include "frontend/project/compilation.h"
#include "tests/fuzz/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hp_arena *arena = hp_arena_new();
    FILE *file = file_with(data, size);
    hp_options options = {.config = hp_descriptor_path(arena, fileno(file))};
    (void)hp_configure(arena, ".", &options, &(hp_config){0});
    (void)fclose(file);

    char *text = memcpy(hp_alloc(arena, size + 1), data, size);
    (void)hp_add_included_names(arena, (hp_bytes){text, size}, &(hp_strings){0});

    hp_strings command = {0};
    while (text)
        HP_PUSH(arena, command, strsep(&text, "\n"));
    (void)hp_read_compilation(arena, "/", "a.c", command);
    hp_arena_delete(arena);
    return 0;
}
