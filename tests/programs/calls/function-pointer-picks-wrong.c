// One entry of a table frees the block that the caller frees too.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static void keep(void *p) {}

static void (*const handlers[])(void *) = {keep, free};

int main(void) {
    void *p = malloc(1);
    handlers[__VERIFIER_nondet_int() ? 1 : 0](p);
    free(p); // defect: double-free
    return 0;
}
