// What only a caller's arguments or the order of calls can cause is no defect.
// expect: unproved
#include <stdlib.h>

static int *state;

void start(void) { // verdict: unproved
    state = malloc(sizeof *state);
}

int get(void) {    // verdict: unproved
    return *state; // unproved: what 'state' points to
}

int pick(int n) { // verdict: unproved
    int *p = n < 0 ? NULL : &n;
    return *p; // unproved: may be null
}
