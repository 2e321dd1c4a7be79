// The two elements of one array are the forward and the backward link.
// expect: proved
#include <stdlib.h>

enum { BACK, FORTH };

struct node {
    struct node *link[2];
};

static void extend(struct node **ends, int way) {
    struct node *node = calloc(1, sizeof *node);
    if (!node)
        return;
    node->link[!way] = ends[way];
    if (ends[way])
        ends[way]->link[way] = node;
    else
        ends[!way] = node;
    ends[way] = node;
}

int main(void) {
    struct node *ends[2] = {NULL, NULL};
    while (rand())
        extend(ends, rand() ? FORTH : BACK);
    for (struct node *node = ends[BACK], *next; node; node = next) {
        next = node->link[FORTH];
        free(node);
    }
    return 0;
}
