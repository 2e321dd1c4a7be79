// A leak that every run follows with another fault is reported as that fault alone.
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

int main(void) {
    struct node *n = calloc(1, sizeof *n);
    if (!n)
        return 1;
    n->next = calloc(1, sizeof *n);
    free(n);
    free(n->next); // defect: use-after-free
    return 0;
}
