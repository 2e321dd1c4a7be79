// A statement expression returns while an earlier argument holds a block.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static void drop(int *p, int unused) { // verdict: proved
    free(p);
}

int main(void) { // verdict: defect
    drop(malloc(sizeof(int)), // defect: leak
         ({ if (__VERIFIER_nondet_int()) return 1; 0; }));
    return 0;
}
