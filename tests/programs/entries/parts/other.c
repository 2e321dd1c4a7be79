// The second file of two-files.c.
#include <stdlib.h>

int *shared;

static void own(int *p) {
    free(p);
}

void release(void) {
    own(shared);
}
