// A constant pointer leads to an object that earlier calls may have changed.
// expect: conditional
#include <stdlib.h>

static int **const slot = &(int *){NULL};

void drop(void) { // verdict: conditional
    free(*slot);
}

int get(void) { // verdict: conditional
    return **slot;
}
