// An in-order walk that closes a cycle for a while, and opens it again.
// expect: proved
// known-miss: the threads share any number of nodes, and they are links of an owning member
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    struct tree *left, *right;
};

static struct tree *grow(void) {
    if (!__VERIFIER_nondet_int())
        return NULL;
    struct tree *t = malloc(sizeof *t);
    t->left = grow();
    t->right = grow();
    return t;
}

static void walk(struct tree *at) {
    while (at) {
        struct tree *before = at->left;
        while (before && before->right && before->right != at)
            before = before->right;
        if (before && !before->right) {
            before->right = at;
            at = at->left;
            continue;
        }
        if (before)
            before->right = NULL;
        at = at->right;
    }
}

static void destroy(struct tree *t) {
    if (!t)
        return;
    destroy(t->left);
    destroy(t->right);
    free(t);
}

int main(void) {
    struct tree *root = grow();
    walk(root);
    destroy(root);
}
