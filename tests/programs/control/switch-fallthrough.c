// Cases fall through, and `default` may stand anywhere.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *a = malloc(1), *b = malloc(1);
    switch (__VERIFIER_nondet_int()) {
    case 1:
        free(a);
        a = NULL;
        __attribute__((fallthrough));
    default:
        free(a);
    case -1 ... -2:
        free(b);
        break;
    case 2:
        free(b);
        free(a);
    }
    return 0;
}
