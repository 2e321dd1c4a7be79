// No run goes on past a division by zero, so the fault behind it is no defect.
// expect: unproved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int(), *p = NULL;
    int share = 5 / n;
    return n ? share : *p; // unproved: 'p' may be null
}
