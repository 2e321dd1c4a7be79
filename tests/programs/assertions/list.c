// Two lists that are joined make a list.
// expect: proved
#include "nodes.h"

int main(void) {
    struct node *first = any_list();
    last_of(first)->next = any_list();
    HEAPPROOF_ASSERT_LIST(first, next);
    exit(0);
}
