// Shrinking the array drops the pointer in its last slot.
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int n = __VERIFIER_nondet_int();
    if (n < 2)
        return 0;
    int **items = malloc((size_t)n * sizeof *items);
    for (int i = 0; i < n; i++)
        items[i] = malloc(sizeof(int)); // defect: leak
    items = realloc(items, (size_t)--n * sizeof *items);
    for (int i = 0; i < n; i++)
        free(items[i]);
    free(items);
}
