// A constant pointer leads to an object that earlier calls may have changed.
// expect: unproved
#include <stdlib.h>

static int **const slot = &(int *){NULL};

void drop(void) { // verdict: unproved
    free(*slot);
}

int get(void) { // verdict: unproved
    return **slot;
}
