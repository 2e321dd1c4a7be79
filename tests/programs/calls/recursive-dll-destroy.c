// A doubly-linked list is freed from its end, on the way out of a recursion.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next, *prev;
};

static void destroy(struct node *node) {
    if (!node)
        return;
    destroy(node->next);
    free(node);
}

int main(void) {
    struct node *head = NULL;
    while (__VERIFIER_nondet_int()) {
        struct node *node = calloc(1, sizeof *node);
        node->next = head;
        if (head)
            head->prev = node;
        head = node;
    }
    destroy(head);
}
