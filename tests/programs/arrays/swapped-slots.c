// Owned pointers change places, and one is removed by moving the last into its slot.
// expect: proved
// known-miss: the indices cut the array in too many ways
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int();
    int **items = n > 0 ? calloc((size_t)n, sizeof *items) : NULL;
    if (!items)
        return 0;
    for (int i = 0; i < n; i++)
        items[i] = malloc(sizeof(int));
    while (__VERIFIER_nondet_int()) {
        int i = __VERIFIER_nondet_int();
        if (i < 0 || i >= n - 1)
            continue;
        int *kept = items[i];
        items[i] = items[i + 1];
        items[i + 1] = kept;
        if (__VERIFIER_nondet_int()) {
            free(items[i]);
            items[i] = items[--n];
        }
    }
    for (int i = 0; i < n; i++)
        free(items[i]);
    free(items);
}
