// A varying index may pick the element that already holds a block.
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    void *slots[3] = {NULL, malloc(1)}; // defect: leak
    int i = __VERIFIER_nondet_int();
    if (i >= 0 && i < 3)
        slots[i] = NULL;
    free(slots[1]);
    return 0;
}
