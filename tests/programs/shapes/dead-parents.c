// Each node is freed before its children, whose links to it then dangle in any number.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    struct tree *left, *right, *parent;
};

struct todo {
    struct todo *below;
    struct tree *tree;
};

static struct todo *push(struct todo *stack, struct tree *tree) {
    if (!tree)
        return stack;
    struct todo *top = malloc(sizeof *top);
    top->below = stack;
    top->tree = tree;
    return top;
}

int main(void) {
    struct tree *root = NULL;
    while (__VERIFIER_nondet_int()) {
        struct tree *parent = NULL, **link = &root;
        for (; *link; link = __VERIFIER_nondet_int() ? &parent->left : &parent->right)
            parent = *link;
        *link = calloc(1, sizeof **link);
        (*link)->parent = parent;
    }
    struct todo *stack = push(NULL, root);
    root = NULL;
    while (stack) {
        struct todo *top = stack;
        struct tree *node = top->tree;
        stack = push(push(top->below, node->left), node->right);
        free(top);
        free(node);
    }
}
