// A list of exactly five cells is walked without a test for its end.
// expect: proved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
};

int main(void) {
    struct node *list = NULL;
    for (int i = 0; i < 5; i++) {
        struct node *node = malloc(sizeof *node);
        node->next = list;
        list = node;
    }
    for (int i = 0; i < 5; i++) {
        struct node *rest = list->next;
        free(list);
        list = rest;
    }
}
