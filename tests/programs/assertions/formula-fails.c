// The nodes point to one that is not on the other list.
#include "nodes.h"

static inline int is_owned(struct node *items, struct node *owners) {
    return HEAPPROOF_FORALL(a, items, next,
                            !a->prev || HEAPPROOF_EXISTS(b, owners, next, a->prev == b));
}

int main(void) {
    struct node *owners = any_list();
    struct node *stranger = new_node(NULL);
    struct node *items = any_list();
    for (struct node *at = items; at; at = at->next)
        at->prev = __VERIFIER_nondet_int() ? stranger : NULL;
    HEAPPROOF_ASSERT(is_owned(items, owners)); // defect: assertion
    exit(0);
}
