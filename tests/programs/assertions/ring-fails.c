// A list is closed at its second node, so the first is not on the ring.
#include "nodes.h"

int main(void) {
    struct node *first = new_node(any_list());
    last_of(first)->next = first->next;
    HEAPPROOF_ASSERT_RING(first, next); // defect: assertion
    exit(0);
}
