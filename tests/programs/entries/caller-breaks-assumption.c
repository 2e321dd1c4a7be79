// An unreached caller may pass null, so its callee is not proved under the assumption that none does.
// expect: proved
#include <stddef.h>

static int get(int *p) { // verdict: unproved
    return *p;           // unproved: may be null
}

int pick(int n) {
    int *p = NULL;
    if (n == 1)
        p = &n;
    return get(p);
}

int main(void) {
    return 0;
}
