// Each node gets its link back.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = any_list();
    for (struct node *at = first; at->next; at = at->next)
        at->next->prev = at;
    HEAPPROOF_ASSERT_DOUBLY_LINKED(first, next, prev);
    exit(0);
}
