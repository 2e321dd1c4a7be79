// No block has the address of a tombstone, or of an error code.
// expect: proved
#include <stdlib.h>

#define TOMBSTONE ((int *)1)
#define FAILED ((int *)-12)

static int *make(void) {
    if (rand())
        return TOMBSTONE;
    int *block = malloc(sizeof *block);
    return block ? block : FAILED;
}

int main(void) {
    int *p = make();
    if (p == TOMBSTONE || p == FAILED)
        return 1;
    *p = 0;
    free(p);
    return 0;
}
