// A new block that goes into an unsupported construct is not called a leak.
// expect: unproved
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct pair { int a, b; };

static void take(void *p, struct pair pair) {
    free(p);
}

static uintptr_t as_integer(void) {
    return (uintptr_t)malloc(8); // unproved: a pointer converted to an integer
}

static void *cleared(size_t n) {
    return memset(malloc(n), 0, n); // unproved: memset
}

int main(void) {
    take(malloc(8), (struct pair){1, 2}); // unproved: a struct passed by value
    return 0;
}
