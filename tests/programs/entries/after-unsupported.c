// A function that is also called after an unsupported construct is not proved.
// expect: unproved
#include <stdlib.h>

void unknown(void);

static int get(int *p) { // verdict: conditional
    return *p;
}

static int before(int *p) { // verdict: proved
    return *p;
}

int main(void) {
    int x = 0;
    get(&x), before(&x);
    unknown(); // unproved: a call to 'unknown'
    return get(NULL);
}
