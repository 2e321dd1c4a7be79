// The loop that frees stops short only in an array too long for any run that a search tries.
// expect: unproved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int();
    if (n <= 0)
        return 0;
    int **items = malloc((size_t)n * sizeof *items);
    for (int i = 0; i < n; i++)
        items[i] = malloc(sizeof(int));
    for (int i = 0; i < n && i < 100000; i++)
        free(items[i]);
    free(items);
}
