// A tagged pointer is freed with its tag.
// flags: --malloc-never-fails
#include <stdint.h>
#include <stdlib.h>

int main(void) {
    uintptr_t word = (uintptr_t)malloc(8);
    word |= 1;
    free((void *)word); // defect: invalid-free
    return 0;
}
