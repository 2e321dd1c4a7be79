// The second cell is of one kind or the other, and reading it must cover both.
// flags: --malloc-never-fails
#include <assert.h>
#include <stdbool.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    bool red;
    struct node *next;
};

static struct node *pair(void) {
    struct node *first = calloc(1, sizeof *first);
    first->next = calloc(1, sizeof *first);
    if (__VERIFIER_nondet_int())
        first->next->red = true;
    return first;
}

int main(void) {
    struct node *list = pair();
    assert(!list->next->red); // defect: assertion
    free(list->next);
    free(list);
}
