// A list is joined to its own second node.
#include "nodes.h"

int main(void) {
    struct node *first = any_list();
    last_of(first)->next = first->next;
    HEAPPROOF_ASSERT_LIST(first, next); // defect: assertion
    exit(0);
}
