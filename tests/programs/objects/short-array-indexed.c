// A varying index picks one of a few buckets, each a list of any length.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

unsigned __VERIFIER_nondet_uint(void);

struct node { struct node *next; };

static void drop(struct node *node) {
    for (struct node *next; node; node = next) {
        next = node->next;
        free(node);
    }
}

int main(void) {
    struct node *buckets[2] = {NULL};
    while (__VERIFIER_nondet_uint()) {
        unsigned i = __VERIFIER_nondet_uint() % 2;
        struct node *node = malloc(sizeof *node);
        node->next = buckets[i];
        buckets[i] = node;
    }
    drop(buckets[0]);
    drop(buckets[1]);
    return 0;
}
