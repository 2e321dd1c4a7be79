// A rotation leaves one subtree under two parents.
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
        if (!root->next)
            root->next = pivot->prev;
        root = pivot;
    }
    HEAPPROOF_ASSERT_TREE(root, prev, next); // defect: assertion
    exit(0);
}
