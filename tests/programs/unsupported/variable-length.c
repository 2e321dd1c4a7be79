// A variable size is not skipped where it is not modelled, or where computing it has an effect.
// expect: unproved
#include <stdlib.h>

static void local(int n) {
    int a[n];
    __typeof__(a) b; // unproved: variable-length
}

static size_t named(int n) {
    return sizeof(int[n++]); // unproved: not constant
}

int main(void) {
    local(1);
    return 0;
}
