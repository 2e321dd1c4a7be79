// A proof covers the runs on which a disabled check does not fail.
// expect: proved
// flags: --disable unchecked-allocation,assertion
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *p = malloc(sizeof *p);
    *p = __VERIFIER_nondet_int();
    assert(*p);
    free(p);
    return 0;
}
