// A string literal is freed.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    char *name = __VERIFIER_nondet_int() ? malloc(8) : "none";
    free(name); // defect: invalid-free
    return 0;
}
