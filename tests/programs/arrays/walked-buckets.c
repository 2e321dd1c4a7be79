// A local table of buckets with counts, which a pointer walks.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
    int v;
};

struct bucket {
    int count;
    struct node *head;
};

int main(void) {
    struct bucket t[64];
    for (int i = 0; i < 64; i++) {
        t[i].count = 0;
        t[i].head = NULL;
    }
    while (__VERIFIER_nondet_int()) {
        struct bucket *b = &t[(unsigned)__VERIFIER_nondet_int() % 64];
        struct node *n = malloc(sizeof *n);
        if (!n)
            break;
        n->next = b->head;
        b->head = n;
        b->count++;
    }
    for (struct bucket *b = t; b < t + 64; b++)
        while (b->head) {
            struct node *n = b->head;
            b->head = n->next;
            free(n);
        }
}
