/* The input is a specification, its structures and its properties, with form feeds between them. */
#include <string.h>

#include "frontend/tvp/analysis.h"
#include "tests/fuzz/input.h"

enum { PARTS = 3, MEMORY = 1 << 26 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hp_arena *arena = hp_arena_new();
    FILE *files[PARTS];
    const char *paths[PARTS];
    for (unsigned i = 0; i < PARTS; i++) {
        const uint8_t *end = memchr(data, '\f', size);
        size_t length = end ? (size_t)(end - data) : size;
        files[i] = file_with(data, length);
        paths[i] = hp_descriptor_path(arena, fileno(files[i]));
        length += end != NULL;
        data += length;
        size -= length;
    }
    hp_tvp_request request = {paths[0], paths[1], paths[2], .seconds = 0.01, .memory = MEMORY};
    hp_tvp_result result;
    (void)hp_tvp_analyse(arena, &request, &result);
    for (unsigned i = 0; i < PARTS; i++)
        (void)fclose(files[i]);
    hp_arena_delete(arena);
    return 0;
}
