// An assertion states what a client must see to, so its failure is no defect.
// expect: unproved
#include <assert.h>
#include <stdlib.h>

struct item { int weight; struct item *next; };
struct bag { struct item *first; };

struct bag *bag_new(void) {
    return calloc(1, sizeof(struct bag));
}

int bag_add(struct bag *bag, int weight) {
    struct item *item = malloc(sizeof *item);
    if (!item)
        return -1;
    *item = (struct item){weight, bag->first};
    bag->first = item;
    return 0;
}

void bag_free(struct bag *bag) {
    for (struct item *item = bag->first, *next; item; item = next) {
        next = item->next;
        free(item);
    }
    free(bag);
}

int bag_peek(const struct bag *bag) {
    assert(bag->first); // unproved: may fail
    return bag->first->weight;
}
