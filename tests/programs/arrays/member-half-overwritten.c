// A fill that starts at a number runs on into the pointer beside it.
// expect: unproved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct item {
    int rank;
    char *name;
};

int main(void) {
    int n = __VERIFIER_nondet_int();
    struct item *items = n > 0 ? calloc((size_t)n, sizeof *items) : NULL;
    if (!items)
        return 0;
    for (int i = 0; i < n; i++)
        items[i].name = malloc(8);
    for (int i = 0; i < n; i++) {
        memset(&items[i].rank, 1, 9);
        free(items[i].name);
    }
    free(items);
}
