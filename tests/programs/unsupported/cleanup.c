// A block that a clean-up function frees is not called a leak.
// expect: unproved
#include <stdlib.h>

static void drop(int **p) {
    free(*p);
}

int main(void) {
    __attribute__((cleanup(drop))) int *p = malloc(sizeof *p); // unproved: cleanup
    return 0;
}
