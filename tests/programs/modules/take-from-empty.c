// Nothing stops a client from taking from a new bag.
#include <stdlib.h>

struct item { int weight; struct item *next; };
struct bag { struct item *first; };

struct bag *bag_new(void) { // step 1: a client calls 'bag_new'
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

int bag_peek(const struct bag *bag) { // step 2: a client calls 'bag_peek'
    return bag->first->weight;        // defect: null-dereference
}
