// The list does not own the entries that a client puts on it, so freeing it leaks none.
// expect: conditional
#include <stdlib.h>

struct entry { struct entry *next; };
struct list { struct entry *first; };

struct entry *entry_new(void) {
    return calloc(1, sizeof(struct entry));
}

void entry_free(struct entry *entry) {
    free(entry);
}

struct list *list_new(void) {
    return calloc(1, sizeof(struct list));
}

void list_add(struct list *list, struct entry *entry) {
    if (entry->next)
        return;
    entry->next = list->first;
    list->first = entry;
}

void list_free(struct list *list) {
    free(list);
}
