// No run may depend on a floating-point value, which is not tracked.
// expect: unproved
#include <stdlib.h>

int main(void) {
    int x = 0, *p = &x;
    double half = 0.5;
    if (half > 1)
        p = NULL;
    return *p; // unproved: 'p' may be null
}
