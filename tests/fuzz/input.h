/* What the targets for libFuzzer share. */
#ifndef HP_FUZZ_INPUT_H
#define HP_FUZZ_INPUT_H

#include <stdint.h>
#include <stdlib.h>

#include "frontend/system/streams.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A file in memory with these bytes, which the caller closes. */
static inline FILE *file_with(const uint8_t *data, size_t size) {
    FILE *file = hp_memory_stream();
    if (!file || fwrite(data, 1, size, file) != size || fseek(file, 0, SEEK_SET) != 0)
        abort();
    return file;
}

#endif
