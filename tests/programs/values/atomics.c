// With one thread, atomic operations push and pop as plain ones do.
// expect: proved
// flags: --malloc-never-fails
#include <stdatomic.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node { struct node *next; };

static _Atomic(struct node *) top;

int main(void) {
    while (__VERIFIER_nondet_int()) {
        struct node *node = malloc(sizeof *node);
        node->next = atomic_load(&top);
        while (!atomic_compare_exchange_weak(&top, &node->next, node))
            continue;
    }
    for (struct node *node = atomic_exchange(&top, NULL), *next; node; node = next) {
        next = node->next;
        free(node);
    }
    return 0;
}
