// The only way to the second call is a jump inside an unsupported statement.
// expect: unproved
#include <stdlib.h>

static int get(int *p) { // verdict: conditional
    return *p;
}

int main(void) {
    int x = 0;
    get(&x);
    __asm__ goto("" : : : : out); // unproved: inline assembly
    return 0;
out:
    return get(NULL);
}
