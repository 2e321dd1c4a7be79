// The direct call is correct, but the one at exit frees a second time, so nothing is `proved`.
// expect: conditional
#include <stdlib.h>

static int *block;

static void finish(void) { // verdict: conditional
    free(block);
}

int main(void) {
    block = malloc(sizeof *block);
    atexit(finish);
    finish();
    return 0;
}
