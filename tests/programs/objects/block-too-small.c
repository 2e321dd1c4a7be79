// The block has the size of a pointer, not of a node.
// expect: unproved
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node *n = malloc(sizeof n);
    if (n)
        n->value = 0; // unproved: not evidently within
    free(n);
    return 0;
}
