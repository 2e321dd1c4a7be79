// After this call two handles share their items, so nothing is proved for every client.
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

struct bag *bag_view(const struct bag *bag) { // verdict: conditional
    struct bag *view = bag_new();
    if (view)
        view->first = bag->first;
    return view;
}
