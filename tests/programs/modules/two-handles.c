// One operation moves the items of one handle to another, and one consumes a handle.
// expect: proved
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

void bag_pour(struct bag *from, struct bag *to) {
    while (from->first) {
        struct item *item = from->first;
        from->first = item->next;
        item->next = to->first;
        to->first = item;
    }
}

struct bag *bag_merge(struct bag *a, struct bag *b) {
    bag_pour(b, a);
    free(b);
    return a;
}
