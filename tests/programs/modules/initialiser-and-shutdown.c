// A call before the initialiser, a second one, and a call after the shutdown are all misuse.
// expect: conditional
#include <stdlib.h>

static int *counts;

int counts_open(void) {
    counts = calloc(4, sizeof *counts);
    return counts ? 0 : -1;
}

int counts_bump(void) {
    return ++counts[0];
}

void counts_close(void) {
    free(counts);
}
