// A node that is given back waits on a free list, and is used again.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
};

static struct node *spare;

static struct node *take(void) {
    struct node *n = spare;
    if (!n)
        return malloc(sizeof *n);
    spare = n->next;
    return n;
}

static void give_back(struct node *n) {
    n->next = spare;
    spare = n;
}

int main(void) {
    while (rand()) {
        struct node *a = take(), *b = take();
        if (a)
            give_back(a);
        if (b)
            give_back(b);
    }
    while (spare)
        free(take());
    return 0;
}
