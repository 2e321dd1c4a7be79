// A block whose address is kept in a form that is not followed is not called a leak.
// expect: unproved
// flags: --malloc-never-fails
#include <stdint.h>
#include <stdlib.h>

int main(void) {
    uintptr_t hidden = ~(uintptr_t)malloc(8);
    free((void *)~hidden);
    return 0;
}
