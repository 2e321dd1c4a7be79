// Cells are made in pairs and freed in pairs.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
};

static struct node *push(struct node *list) {
    struct node *node = malloc(sizeof *node);
    node->next = list;
    return node;
}

int main(void) {
    struct node *list = NULL;
    while (__VERIFIER_nondet_int())
        list = push(push(list));
    while (list) {
        struct node *rest = list->next->next;
        free(list->next);
        free(list);
        list = rest;
    }
}
