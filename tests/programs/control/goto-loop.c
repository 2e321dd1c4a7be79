// A list is built and freed by loops made of jumps.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node *head = NULL, *n;
grow:
    if (!__VERIFIER_nondet_int() || !(n = malloc(sizeof *n)))
        goto test;
    n->next = head;
    head = n;
    goto grow;
    do {
        n = head->next;
        free(head);
        head = n;
    test:;
    } while (head);
    return 0;
}
