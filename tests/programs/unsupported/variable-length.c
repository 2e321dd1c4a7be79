// A variable size is not modelled, nor skipped where computing it has an effect.
// expect: unproved
#include <stdlib.h>

static void local(int n) {
    int a[n]; // unproved: variable-length
}

static void parameter(int *size, int a[*size]) { // unproved: variable-length
}

int main(void) {
    parameter(NULL, NULL);
    return 0;
}
