// A block with a header before it is given straight to `free`.
// flags: --malloc-never-fails
#include <stdlib.h>

struct header { size_t size; };

static void *take(size_t size) {
    struct header *header = malloc(sizeof *header + size);
    header->size = size;
    return header + 1;
}

int main(void) {
    free(take(8)); // defect: invalid-free
    return 0;
}
