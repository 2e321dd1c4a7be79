// The last node is cut off.
#include "nodes.h"

int main(void) {
    struct node *first = new_node(any_list());
    struct node *rest = first->next;
    struct node *last = last_of(rest);
    first->next = NULL;
    HEAPPROOF_ASSERT_REACHES(first, last, next); // defect: assertion
    exit(0);
}
