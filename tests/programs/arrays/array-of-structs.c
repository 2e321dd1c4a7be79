// The elements of an array of structs own one block each.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct pair {
    int key;
    char *value;
};

int main(void) {
    int n = __VERIFIER_nondet_int();
    struct pair *pairs = n > 0 ? calloc((size_t)n, sizeof *pairs) : NULL;
    if (!pairs)
        return 0;
    for (int i = 0; i < n; i++) {
        pairs[i].key = i;
        pairs[i].value = malloc(4);
    }
    for (int i = 0; i < n; i++)
        free(pairs[i].value);
    free(pairs);
}
