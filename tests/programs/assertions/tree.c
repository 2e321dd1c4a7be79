// A tree is grown and rotated.
// expect: proved
#include "nodes.h"

static struct node *any_tree(void) {
    if (!__VERIFIER_nondet_int())
        return NULL;
    struct node *root = new_node(any_tree());
    root->prev = any_tree();
    return root;
}

int main(void) {
    struct node *root = any_tree();
    if (root && root->prev) {
        struct node *pivot = root->prev;
        root->prev = pivot->next;
        pivot->next = root;
        root = pivot;
    }
    HEAPPROOF_ASSERT_TREE(root, prev, next);
    exit(0);
}
