// Each new first node has the least key.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = new_node(NULL);
    while (__VERIFIER_nondet_int()) {
        first = new_node(first);
        if (first->key > first->next->key)
            first->key = first->next->key;
    }
    HEAPPROOF_ASSERT_SORTED(first, next, key);
    exit(0);
}
