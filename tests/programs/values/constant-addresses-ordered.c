// The largest address is not a negative number.
// expect: proved
// known-miss: pointers to no object have no order
#include <assert.h>

int main(void) {
    assert((void *)-1 > (void *)1);
    return 0;
}
