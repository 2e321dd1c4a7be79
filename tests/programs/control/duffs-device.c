// The cases jump into a loop that frees two nodes on each pass.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
    int value;
};

#define POP(head) do { struct node *n = head; head = n->next; free(n); } while (0)

int main(void) {
    struct node *head = NULL, *n;
    int odd = 0;
    while (__VERIFIER_nondet_int() && (n = malloc(sizeof *n))) {
        n->next = head;
        head = n;
        odd = !odd;
    }
    switch (odd) {
    case 0:
        while (head) {
            POP(head);
            if (!head)
                break;
        case 1:
            POP(head);
        }
    }
    return 0;
}
