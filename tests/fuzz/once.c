/* Takes the place of libFuzzer: gives a target the one file that is named. */
#include "tests/fuzz/input.h"

enum { MOST_BYTES = 1 << 20 };

int main(int count, char **arguments) {
    static uint8_t data[MOST_BYTES];
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file)
        return EXIT_FAILURE;
    size_t size = fread(data, 1, sizeof data, file);
    bool whole = feof(file);
    (void)fclose(file);
    return whole ? LLVMFuzzerTestOneInput(data, size) : EXIT_FAILURE;
}
