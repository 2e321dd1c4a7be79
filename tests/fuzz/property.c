/* The input is a property file of SV-COMP. */
#include "frontend/command/property.h"
#include "tests/fuzz/input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    hp_arena *arena = hp_arena_new();
    FILE *file = file_with(data, size);
    hp_options options = {.property = hp_descriptor_path(arena, fileno(file))};
    hp_property property;
    (void)hp_adopt_property(arena, &options, &property);
    (void)fclose(file);
    hp_arena_delete(arena);
    return 0;
}
