// A tree is copied by recursion, and the copy is freed level by level with a queue.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct tree {
    struct tree *left, *right;
};

struct job {
    struct tree *tree;
    struct job *next;
};

static struct tree *grow(void) {
    struct tree *t = __VERIFIER_nondet_int() ? malloc(sizeof *t) : NULL;
    if (t)
        *t = (struct tree){grow(), grow()};
    return t;
}

static struct tree *copy(const struct tree *t) {
    if (!t)
        return NULL;
    struct tree *twin = malloc(sizeof *twin);
    twin->left = copy(t->left);
    twin->right = copy(t->right);
    return twin;
}

static struct job *append(struct job *last, struct tree *tree) {
    if (!tree)
        return last;
    last->next = calloc(1, sizeof *last);
    last->next->tree = tree;
    return last->next;
}

static void destroy(struct tree *root) {
    struct job start = {NULL, NULL};
    struct job *last = append(&start, root);
    for (struct job *job = start.next, *next; job; job = next) {
        last = append(append(last, job->tree->left), job->tree->right);
        next = job->next;
        free(job->tree);
        free(job);
    }
}

int main(void) {
    struct tree *original = grow();
    destroy(copy(original));
    destroy(original);
}
