// Recursive insertion that rebalances by single and double rotations.
// expect: proved
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    int key, height;
    struct tree *left, *right;
};

static int height(const struct tree *t) {
    return t ? t->height : 0;
}

static struct tree *measure(struct tree *t) {
    t->height = 1 + (height(t->left) > height(t->right) ? height(t->left) : height(t->right));
    return t;
}

static struct tree *rotate_right(struct tree *t) {
    struct tree *pivot = t->left;
    t->left = pivot->right;
    pivot->right = measure(t);
    return measure(pivot);
}

static struct tree *rotate_left(struct tree *t) {
    struct tree *pivot = t->right;
    t->right = pivot->left;
    pivot->left = measure(t);
    return measure(pivot);
}

static struct tree *insert(struct tree *t, int key) {
    if (!t) {
        t = calloc(1, sizeof *t);
        if (t)
            t->key = key;
        return t;
    }
    if (key < t->key)
        t->left = insert(t->left, key);
    else
        t->right = insert(t->right, key);
    if (t->left && height(t->left) > height(t->right) + 1) {
        if (t->left->right && key >= t->left->key)
            t->left = rotate_left(t->left);
        return rotate_right(t);
    }
    if (t->right && height(t->right) > height(t->left) + 1) {
        if (t->right->left && key < t->right->key)
            t->right = rotate_right(t->right);
        return rotate_left(t);
    }
    return measure(t);
}

static void destroy(struct tree *t) {
    if (!t)
        return;
    destroy(t->left);
    destroy(t->right);
    free(t);
}

int main(void) {
    struct tree *root = NULL;
    while (__VERIFIER_nondet_int())
        root = insert(root, __VERIFIER_nondet_int());
    destroy(root);
}
