// `__VERIFIER_assume` drops the runs on which its condition is false.
// expect: proved
#include <stdlib.h>

void __VERIFIER_assume(int);

int main(void) {
    int *p = malloc(sizeof *p);
    __VERIFIER_assume(p != NULL);
    if (__builtin_expect(!p, 0))
        return *p;
    *p = 0;
    free(p);
    return 0;
}
