// An owned pointer is removed by moving the last one into its slot.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    char *a[16];
    int n = 0;
    while (__VERIFIER_nondet_int()) {
        int k = __VERIFIER_nondet_int();
        if (__VERIFIER_nondet_int() && n < 16) {
            a[n++] = malloc(1);
        } else if (k >= 0 && k < n) {
            free(a[k]);
            a[k] = a[--n];
        }
    }
    while (n)
        free(a[--n]);
}
