// A list is closed into a ring.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = new_node(any_list());
    last_of(first)->next = first;
    HEAPPROOF_ASSERT_RING(first, next);
    exit(0);
}
