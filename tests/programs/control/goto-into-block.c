// A jump into a block brings the block's variables to life.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *p = NULL;
    if (__VERIFIER_nondet_int())
        goto inside;
    {
        int local;
    inside:
        p = &local;
        *p = 1;
    }
    return 0;
}
