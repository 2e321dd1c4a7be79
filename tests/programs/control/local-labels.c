// Each use of the macro has its own label, which carries the value of the expression.
#include <assert.h>
#include <stdlib.h>

#define OR_ELSE(p, other) ({ __label__ done; int *r = (p); if (r) goto done; r = (other); done: r; })

int main(void) {
    int x = 0;
    int *p = OR_ELSE(&x, NULL);
    assert(p == &x);
    p = OR_ELSE(NULL, NULL);
    return *p; // defect: null-dereference
}
