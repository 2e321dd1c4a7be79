// The result is computed before the clean-up function frees it.
// flags: --malloc-never-fails
#include <stdlib.h>

static void drop(int **p) {
    free(*p);
}

static int *make(void) {
    __attribute__((cleanup(drop))) int *p = malloc(sizeof *p);
    return p;
}

int main(void) {
    *make() = 1; // defect: use-after-free
    return 0;
}
