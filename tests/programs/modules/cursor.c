// A result that points into a handle is not for the client to keep past a change.
// expect: conditional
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

struct item *bag_first(struct bag *bag) {
    return bag->first;
}

int item_weight(const struct item *item) {
    return item->weight;
}
