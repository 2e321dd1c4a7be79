// The last node is on the list.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = new_node(any_list());
    struct node *rest = first->next;
    struct node *last = last_of(rest);
    first->next = new_node(rest);
    HEAPPROOF_ASSERT_REACHES(first, last, next);
    exit(0);
}
