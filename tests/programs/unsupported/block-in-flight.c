// A new block that goes into an unsupported construct is not called a leak.
// expect: unproved
#include <stdlib.h>

typedef long vector __attribute__((vector_size(16)));

static void take(void *p, vector v) {
    free(p);
}

int main(void) {
    take(malloc(8), (vector){1, 2}); // unproved: vector
    return 0;
}
