// Three variables point into a list that a recursion reverses, and are used to cut it up after.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
};

static struct node *extend(struct node *list) {
    do {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    } while (__VERIFIER_nondet_int());
    return list;
}

static struct node *reverse(struct node *list, struct node *done) {
    if (!list)
        return done;
    struct node *rest = list->next;
    list->next = done;
    return reverse(rest, list);
}

static void destroy_after(struct node *node) {
    if (node->next) {
        destroy_after(node->next);
        free(node->next);
        node->next = NULL;
    }
}

int main(void) {
    struct node *c = extend(NULL);
    struct node *b = extend(c);
    struct node *a = extend(b);
    struct node *list = reverse(extend(a), NULL);
    destroy_after(a);
    destroy_after(b);
    destroy_after(c);
    destroy_after(list);
    free(list);
}
