// A tree with parent pointers is built by a loop, then counted and freed by recursion.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    int key;
    struct tree *parent, *left, *right;
};

static void insert(struct tree **link, int key) {
    struct tree *parent = NULL;
    while (*link) {
        parent = *link;
        link = key < parent->key ? &parent->left : &parent->right;
    }
    *link = calloc(1, sizeof **link);
    (*link)->key = key;
    (*link)->parent = parent;
}

static int count(const struct tree *node) {
    return node ? 1 + count(node->left) + count(node->right) : 0;
}

static void destroy(struct tree *node) {
    if (!node)
        return;
    destroy(node->left);
    destroy(node->right);
    free(node);
}

int main(void) {
    struct tree *root = NULL;
    while (__VERIFIER_nondet_int())
        insert(&root, __VERIFIER_nondet_int());
    int size = count(root);
    destroy(root);
    return size;
}
