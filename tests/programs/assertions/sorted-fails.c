// The keys of new nodes are compared with the wrong end.
#include "nodes.h"

int main(void) {
    struct node *first = new_node(NULL);
    while (__VERIFIER_nondet_int()) {
        first = new_node(first);
        if (first->key > last_of(first)->key)
            first->key = first->next->key;
    }
    HEAPPROOF_ASSERT_SORTED(first, next, key); // defect: assertion
    exit(0);
}
