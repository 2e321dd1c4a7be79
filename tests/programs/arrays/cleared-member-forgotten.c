// memset of an element also clears the members that are no pointers.
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct item {
    int rank;
    char *name;
};

int main(void) {
    char marks[4] = {0};
    int n = __VERIFIER_nondet_int();
    struct item *items = n > 0 ? calloc((size_t)n, sizeof *items) : NULL;
    if (!items)
        return 0;
    for (int i = 0; i < n; i++)
        items[i].name = malloc(8);
    items[0].rank = 1;
    free(items[0].name);
    memset(items, 0, sizeof *items);
    marks[4 - items[0].rank] = 1; // defect: out-of-bounds
    for (int i = 0; i < n; i++)
        free(items[i].name);
    free(items);
    return marks[0];
}
