// The step of a `for` without a start reads the node that its body has freed.
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

#define WALK(n) for (; n; n = n->next)

int main(void) {
    struct node *n = calloc(1, sizeof *n);
    WALK(n) // defect: use-after-free
        free(n);
    return 0;
}
