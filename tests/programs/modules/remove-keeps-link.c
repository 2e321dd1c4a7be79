// A removal from the middle frees an item that stays linked, and loses those behind it.
#include <stdlib.h>

struct item { int weight; struct item *next; };
struct bag { struct item *first; };

struct bag *bag_new(void) {
    return calloc(1, sizeof(struct bag));
}

int bag_add(struct bag *bag, int weight) {
    struct item *item = malloc(sizeof *item); // defect: leak
    if (!item)
        return -1;
    *item = (struct item){weight, bag->first};
    bag->first = item;
    return 0;
}

void bag_free(struct bag *bag) {
    for (struct item *item = bag->first, *next; item; item = next) {
        next = item->next; // defect: use-after-free
        free(item);
    }
    free(bag);
}

void bag_remove(struct bag *bag, int weight) { // step 1: a client calls 'bag_remove'
    struct item *item = bag->first;
    while (item && item->weight != weight) // defect: use-after-free
        item = item->next;
    if (item && item == bag->first)
        bag->first = item->next;
    free(item); // step 2: freed here
}
