// A variable size is not skipped where it is not modelled, or where computing it has an effect.
// expect: unproved
#include <stdlib.h>

static void local(int n) {
    int a[n][n]; // unproved: variable-length
}

static void parameter(int *size, int a[*size]) { // unproved: variable-length
}

int main(void) {
    parameter(NULL, NULL);
    return 0;
}
