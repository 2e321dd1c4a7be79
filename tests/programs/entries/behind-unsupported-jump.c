// The only way to the second call is a jump inside an unsupported expression.
// expect: unproved
#include <stdlib.h>

static int get(int *p) { // verdict: unproved
    return *p;
}

int main(void) {
    int x = 0;
    get(&x);
    return _Generic(x, int: ({ goto out; 0; })); // unproved: _Generic
out:
    return get(NULL);
}
