// A predicate of the program's own: each node points to one on another list.
// expect: proved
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
        at->prev = __VERIFIER_nondet_int() ? last_of(owners) : NULL;
    HEAPPROOF_ASSERT(is_owned(items, owners));
    exit(0);
}
