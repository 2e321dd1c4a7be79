// A jump passes the initializer of a pointer that the clean-up frees.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    if (__VERIFIER_nondet_int())
        goto out;
    int *p = malloc(sizeof *p);
out:
    free(p); // defect: uninitialized
    return 0;
}
