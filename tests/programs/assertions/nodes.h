// Structures of any size, for the programs in this folder. Each program ends with `exit`.
#include <heapproof.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next, *prev;
    int key;
};

static inline struct node *new_node(struct node *next) {
    struct node *made = malloc(sizeof *made);
    if (!made)
        exit(0);
    made->next = next;
    made->prev = NULL;
    made->key = __VERIFIER_nondet_int();
    return made;
}

static inline struct node *any_list(void) {
    struct node *first = new_node(NULL);
    while (__VERIFIER_nondet_int())
        first = new_node(first);
    return first;
}

static inline struct node *last_of(struct node *at) {
    while (at->next)
        at = at->next;
    return at;
}
