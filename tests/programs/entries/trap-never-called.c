// A function that is there to crash is no defect if the proof shows that no call of it happens.
// expect: proved
#include <stdlib.h>

static void impossible(void) { // verdict: unproved
    *(volatile int *)NULL = 0;
}

int main(void) {
    int x = 0, *p = rand() ? &x : NULL;
    if (p && p != &x)
        impossible();
    return 0;
}
