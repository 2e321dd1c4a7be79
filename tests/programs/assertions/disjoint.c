// A list is cut in two.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = any_list();
    struct node *cut = first;
    while (cut->next && __VERIFIER_nondet_int())
        cut = cut->next;
    struct node *second = new_node(cut->next);
    cut->next = NULL;
    HEAPPROOF_ASSERT_DISJOINT(first, second, next);
    exit(0);
}
