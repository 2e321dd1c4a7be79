// What is assumed does not give what is asserted.
// expect: unproved
#include <heapproof.h>

struct node {
    struct node *next, *prev;
    int key;
};

void nothing_assumed(struct node *first) { // verdict: unproved
    HEAPPROOF_ASSERT_LIST(first, next);
}

void any_order(struct node *first) { // verdict: unproved
    HEAPPROOF_ASSUME_LIST(first, next);
    HEAPPROOF_ASSERT_SORTED(first, next, key);
}

void any_back_links(struct node *first) { // verdict: unproved
    HEAPPROOF_ASSUME_LIST(first, next);
    HEAPPROOF_ASSERT_DOUBLY_LINKED(first, next, prev);
}

void may_meet(struct node *first, struct node *second) { // verdict: unproved
    HEAPPROOF_ASSUME_LIST(first, next);
    HEAPPROOF_ASSUME_REACHES(first, second, next);
    HEAPPROOF_ASSERT_DISJOINT(first, second, next);
}

void drops_one(struct node *first) { // verdict: unproved
    HEAPPROOF_ASSUME_LIST(first, next);
    HEAPPROOF_REMEMBER_CELLS(first, next);
    if (first && first->next)
        first->next = first->next->next;
    HEAPPROOF_ASSERT_SAME_CELLS(first, next);
}
