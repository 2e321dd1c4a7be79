// The counter is 0 again after 65,536 nodes, so it does not bound the list.
// expect: unproved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
};

int main(void) {
    struct node *list = NULL;
    unsigned short count = 0;
    for (; __VERIFIER_nondet_int(); count++) {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    }
    while (count--) {
        struct node *next = list->next;
        free(list);
        list = next;
    }
}
