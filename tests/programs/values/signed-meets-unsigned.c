// A negative input is large once it is compared with an unsigned number.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int x = 0, *p = &x, n = __VERIFIER_nondet_int();
    if (n > 10u)
        p = NULL;
    return n < 0 ? *p : 0; // defect: null-dereference
}
