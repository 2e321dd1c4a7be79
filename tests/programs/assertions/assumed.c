// Functions without callers, whose results have a shape because their arguments have one.
// expect: conditional
#include <heapproof.h>
#include <stddef.h>

struct node {
    struct node *next, *prev;
    int key;
};

void append(struct node *front, struct node *back) { // verdict: conditional
    HEAPPROOF_ASSUME_DISJOINT(front, back, next);
    struct node *last = front;
    while (last && last->next)
        last = last->next;
    if (last)
        last->next = back;
    HEAPPROOF_ASSERT_LIST(front, next);
}

void exchange_second(struct node *ring) { // verdict: conditional
    HEAPPROOF_ASSUME_RING(ring, next);
    struct node *second = ring->next;
    if (second != ring && second->next != ring) {
        ring->next = second->next;
        second->next = ring->next->next;
        ring->next->next = second;
    }
    HEAPPROOF_ASSERT_RING(ring, next);
}

void unlink_later(struct node *first, struct node *node) { // verdict: conditional
    HEAPPROOF_ASSUME_DOUBLY_LINKED(first, next, prev);
    HEAPPROOF_ASSUME_REACHES(first, node, next);
    if (node == first)
        return;
    node->prev->next = node->next;
    if (node->next)
        node->next->prev = node->prev;
    HEAPPROOF_ASSERT_DOUBLY_LINKED(first, next, prev);
}

void exchange_children(struct node *root) { // verdict: conditional
    HEAPPROOF_ASSUME_TREE(root, prev, next);
    if (root) {
        struct node *left = root->prev;
        root->prev = root->next;
        root->next = left;
    }
    HEAPPROOF_ASSERT_TREE(root, prev, next);
}

void raise_first(struct node *first) { // verdict: conditional
    HEAPPROOF_ASSUME_SORTED(first, next, key);
    if (first && first->next)
        first->key = first->next->key;
    HEAPPROOF_ASSERT_SORTED(first, next, key);
}
