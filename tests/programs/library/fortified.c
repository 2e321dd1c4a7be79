// The models hold under the wrappers of an optimised, fortified build.
// expect: proved
// flags: -- -O2 -D_FORTIFY_SOURCE=2
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node *n = malloc(sizeof *n);
    if (!n)
        return fprintf(stderr, "no memory for %zu bytes\n", sizeof *n);
    memset(n, 0, sizeof *n);
    assert(!n->next);
    printf("%d", n->value);
    putchar('\n');
    free(n);
    return 0;
}
