// The last node gets no link back.
#include "nodes.h"

int main(void) {
    struct node *first = any_list();
    for (struct node *at = first; at->next && at->next->next; at = at->next)
        at->next->prev = at;
    HEAPPROOF_ASSERT_DOUBLY_LINKED(first, next, prev); // defect: assertion
    exit(0);
}
