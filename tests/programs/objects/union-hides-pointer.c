// A pointer that is read as a number is not followed, and not called a leak.
// expect: unproved
// flags: --malloc-never-fails
#include <stdint.h>
#include <stdlib.h>

int main(void) {
    union { int *p; uintptr_t n; } u = {malloc(sizeof(int))};
    uintptr_t hidden = u.n; // unproved: as another type
    u.p = NULL;
    u.n = hidden;
    free(u.p);
    return 0;
}
