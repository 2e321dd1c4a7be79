// Nothing between the two reads could have changed the given pointer.
#include <stdlib.h>

struct node { struct node *next; int key; };
struct list { struct node *first, *last; };

void drop_small(struct list *list, int least) {
    while (list->first && list->first->key < least) {
        free(list->first);
        list->first = list->first->next; // defect: use-after-free
    }
}

int clears_the_wrong_one(struct list *list) {
    free(list->first);
    list->last = NULL;
    return list->first->key; // defect: use-after-free
}
