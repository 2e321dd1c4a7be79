// A mask rounds a number or picks a field of it, and a later test finds those bits as they were left.
// expect: proved
#include <assert.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int size = __VERIFIER_nondet_int();
    if (size < 0 || size > 100000)
        return 0;
    int rounded = (size + 15) & ~15;
    assert(rounded >= size && rounded % 16 == 0);
    assert(((rounded + 2) & 0xc) == 0);
    assert((size & 0x30) <= size);
}
