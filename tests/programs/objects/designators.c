// Designators and left-out braces put each value in its place, and zero in the rest.
// expect: proved
#include <assert.h>
#include <stdlib.h>

struct inner { int *p, *q; };
struct outer { int n; struct inner in[2]; int *last; };

int main(void) {
    int x, y;
    struct outer flat = {1, &x, &y, NULL, &x, &y};
    struct outer named = {.last = &x, .in[0].q = &y, &x};
    int *sparse[] = {[2] = &x, &y, [0] = {&y}};
    assert(flat.in[0].q == &y && !flat.in[1].p && flat.in[1].q == &x && flat.last == &y);
    assert(!named.n && !named.in[0].p && named.in[1].p == &x && named.last == &x);
    assert(sparse[0] == &y && !sparse[1] && sparse[3] == &y);
    return 0;
}
