// A struct takes the place of its successor, which is freed.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node head = {NULL, 0}, *n;
    while (__VERIFIER_nondet_int() && (n = malloc(sizeof *n))) {
        *n = head;
        head = (struct node){.next = n};
    }
    while ((n = head.next)) {
        head = *n;
        free(n);
    }
    return 0;
}
