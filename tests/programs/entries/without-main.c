// Without `main`, every exported function is an entry.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

static void clear(struct node *n) { // verdict: proved
    n->next = NULL;
}

struct node *make(int value) { // verdict: proved
    struct node *n = malloc(sizeof *n);
    if (n)
        clear(n);
    return n;
}
