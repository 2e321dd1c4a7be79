// A pointer to a member leads back to its block.
// expect: proved
#include <stddef.h>
#include <stdlib.h>

struct item {
    long key;
    struct link { struct link *next; } link;
};

int main(void) {
    struct item *item = malloc(sizeof *item);
    if (!item)
        return 1;
    void *link = &item->link;
    item = NULL;
    ((struct link *)link)->next = link;
    free((char *)link - offsetof(struct item, link));
    return 0;
}
