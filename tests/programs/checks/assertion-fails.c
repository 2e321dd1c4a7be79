// An assertion fails for one input.
#include <assert.h>
#include <stdbool.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int();
    if (n > 41)          // step 1: 'n > 41' is true
        assert(n != 42); // defect: assertion
    return 0;
}
