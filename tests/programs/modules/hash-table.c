// A handle with any number of buckets.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
    unsigned k;
};

struct table {
    struct node **b;
    size_t n;
};

struct table *table_new(size_t n) {
    if (!n)
        return 0;
    struct table *t = malloc(sizeof *t);
    if (!t)
        return 0;
    t->b = calloc(n, sizeof *t->b);
    t->n = n;
    if (!t->b) {
        free(t);
        return 0;
    }
    return t;
}

int table_add(struct table *t, unsigned k) {
    struct node *n = malloc(sizeof *n);
    if (!n)
        return -1;
    size_t h = k % t->n;
    n->k = k;
    n->next = t->b[h];
    t->b[h] = n;
    return 0;
}

int table_has(struct table *t, unsigned k) {
    for (struct node *n = t->b[k % t->n]; n; n = n->next)
        if (n->k == k)
            return 1;
    return 0;
}

void table_free(struct table *t) {
    for (size_t i = 0; i < t->n; i++)
        while (t->b[i]) {
            struct node *n = t->b[i];
            t->b[i] = n->next;
            free(n);
        }
    free(t->b);
    free(t);
}
