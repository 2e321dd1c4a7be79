// No run may depend on a number that was never set.
// expect: unproved
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p), *q = NULL;
    if (p && *p == 7)
        *q = 1; // unproved: 'q' may be null
    free(p);
    return 0;
}
