// A function that is also called after an unsupported construct is not proved.
// expect: unproved
#include <setjmp.h>
#include <stdlib.h>

static int get(int *p) { // verdict: conditional
    return *p;
}

static int before(int *p) { // verdict: proved
    return *p;
}

int main(void) {
    int x = 0;
    get(&x), before(&x);
    jmp_buf place;
    setjmp(place); // unproved: setjmp
    return get(NULL);
}
