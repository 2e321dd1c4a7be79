// An address is rounded by a mask in a variable, and subtracted from another as a number.
// flags: --malloc-never-fails
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static void clear_from(char *block, size_t size, uintptr_t alignment, size_t extra) {
    uintptr_t start = ((uintptr_t)block + alignment) & ~(alignment - 1);
    uintptr_t end = (uintptr_t)block + size;
    ((char *)end)[-1] = 0;
    memset((void *)start, 0, end - start);
    memset((void *)start, 0, end - start + extra); // defect: out-of-bounds
}

int main(void) {
    char *block = malloc(32);
    clear_from(block, 32, 4, 1);
    free(block);
    return 0;
}
