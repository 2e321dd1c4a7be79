// Structs are passed, returned, chosen by `?:` and assigned in a chain.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct pair { int *first, *second; };

static struct pair make(void) {
    return (struct pair){malloc(sizeof(int)), NULL};
}

static struct pair swapped(struct pair p) {
    int *first = p.first;
    p.first = p.second;
    p.second = first;
    return p;
}

int main(void) {
    struct pair a = make(), b, c;
    b = c = __VERIFIER_nondet_int() ? swapped(a) : a;
    if (a.second)
        return *a.second;
    free(b.first);
    free(c.second);
    free(swapped(make()).second);
    return 0;
}
