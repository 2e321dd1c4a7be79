// What a global holds, or a local at `exit`, is not leaked.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static int *kept;

int main(void) {
    kept = malloc(sizeof *kept);
    int *local = malloc(sizeof *local);
    if (__VERIFIER_nondet_int())
        exit(1);
    if (__VERIFIER_nondet_int())
        abort();
    free(local);
    return 0;
}
