// The first owned pointer is removed, and the others move down.
// expect: proved
// known-miss: no index marks the slot that holds the stale copy
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    char *a[16];
    int n = 0;
    while (__VERIFIER_nondet_int()) {
        if (__VERIFIER_nondet_int() && n < 16) {
            a[n++] = malloc(1);
        } else if (n) {
            free(a[0]);
            for (int i = 1; i < n; i++)
                a[i - 1] = a[i];
            n--;
        }
    }
    while (n)
        free(a[--n]);
}
