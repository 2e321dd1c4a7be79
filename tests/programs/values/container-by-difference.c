// An old way to write `container_of` subtracts one pointer from another.
// expect: proved
#include <stdlib.h>

struct link {
    struct link *next;
};

struct item {
    long value;
    struct link link;
};

int main(void) {
    struct item *item = malloc(sizeof *item);
    if (!item)
        return 1;
    struct link *link = &item->link;
    free((struct item *)((char *)link - (char *)&((struct item *)0)->link));
    return 0;
}
