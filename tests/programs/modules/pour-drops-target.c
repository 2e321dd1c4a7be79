// Pouring into a bag that is not empty loses what it held.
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

void bag_pour(struct bag *from, struct bag *to) { // step 1: a client calls 'bag_pour'
    if (!from->first)
        return;
    from->first->weight += to->first ? to->first->weight : 0;
    to->first = from->first; // defect: leak
    from->first = NULL;
}
