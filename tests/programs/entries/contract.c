// What only a caller's arguments or the order of calls can cause is no defect.
// expect: unproved
#include <stdlib.h>

static int *state;

void start(void) { // verdict: conditional
    state = malloc(sizeof *state);
}

int get(void) { // verdict: conditional
    return *state;
}

int pick(int n) { // verdict: unproved
    int *p = NULL;
    if (n == 1)
        p = &n;
    return *p; // unproved: may be null
}
