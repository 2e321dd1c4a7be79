// The root is held by a variable in memory, and its two subtrees have different shapes.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

struct node {
    struct node *left, *right;
};

int main(void) {
    struct node *root = calloc(1, sizeof *root), *next;
    while (rand()) {
        struct node **place = &root;
        if (rand())
            while (*place)
                place = &(*place)->left;
        else
            while (*place)
                place = &(*place)->right;
        *place = calloc(1, sizeof **place);
    }
    for (struct node *node = root->right; node; node = next) {
        next = node->right;
        free(node);
    }
    for (root->right = NULL; root; root = next) {
        next = root->left;
        free(root);
    }
    return 0;
}
