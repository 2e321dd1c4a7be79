// The block has the size of a pointer, not of a node.
// expect: defect
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node *n = malloc(sizeof n);
    if (n)
        n->value = 0; // defect: out-of-bounds
    free(n);
    return 0;
}
