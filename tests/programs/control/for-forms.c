// Every choice of the parts of `for`, also from a macro, runs each part in its turn.
// expect: proved
#include <assert.h>

#define FOR(start, test, step) for (start; test; step)

int main(void) {
    int a = 0, b = 0, c = 0, d = 0, e = 0, f = 1;
    FOR(a = 1, , ) { assert(a); break; }
    FOR(, b, ) assert(0);
    FOR(, , c = 1) { if (c) break; b = 1; }
    FOR(d = ';', d != ';', ) assert(0);
    FOR(int k = 0, , k = 1) { if (k) break; e = 1; continue; }
    FOR(, f, f = 0) d = 0;
    FOR(, , ) break;
    assert(a && b && c && !d && e && !f);
    return 0;
}
