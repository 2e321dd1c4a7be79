// Static variables start with their initializers, which may point to each other.
// expect: proved
#include <assert.h>
#include <stdlib.h>

struct node {
    struct node *next;
    int value;
};

extern struct node ring;
static struct node other = {&ring, 2}, *unset;
struct node ring = {&other, 1}, *literal = &(struct node){&ring, 3};

static struct node *instance(void) {
    static struct node *only;
    return only ? only : (only = calloc(1, sizeof *only));
}

int main(void) {
    assert(!unset && ring.next->next == &ring && literal->next->value == 1);
    struct node *n = instance();
    assert(!n || n == instance());
    return 0;
}
