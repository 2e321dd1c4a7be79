// The first node's back link leads to itself, and a walk backwards waits for null.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next, *prev;
};

int main(void) {
    struct node *last = NULL;
    struct node *first = NULL;
    for (struct node *made; __VERIFIER_nondet_int() && (made = malloc(sizeof *made)); last = made) {
        made->next = NULL;
        made->prev = last ? last : made;
        if (last)
            last->next = made;
        else
            first = made;
    }
    while (last) // defect: endless-loop
        last = last->prev;
    exit(first != NULL);
}
