// A tree with parent pointers is built and freed by recursion.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    struct tree *left, *right, *parent;
};

static struct tree *grow(struct tree *parent) {
    if (!__VERIFIER_nondet_int())
        return NULL;
    struct tree *node = calloc(1, sizeof *node);
    node->parent = parent;
    node->left = grow(node);
    node->right = grow(node);
    return node;
}

static void destroy(struct tree *node) {
    if (!node)
        return;
    destroy(node->left);
    destroy(node->right);
    free(node);
}

int main(void) {
    destroy(grow(NULL));
}
