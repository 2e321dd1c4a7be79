// Objects carved from one block are released with it, and none of them is leaked.
// expect: proved
// known-miss: pointers stored at computed offsets of a block are not tracked
#include <stdlib.h>

struct arena {
    char *start;
    size_t used;
};

struct node {
    struct node *next;
};

static void *take(struct arena *arena, size_t size) {
    if (arena->used + size > 1024)
        return NULL;
    arena->used += size;
    return arena->start + arena->used - size;
}

int main(void) {
    struct arena arena = {malloc(1024), 0};
    struct node *list = NULL, *n;
    if (!arena.start)
        return 1;
    while (rand() && (n = take(&arena, sizeof *n))) {
        n->next = list;
        list = n;
    }
    while (list)
        list = list->next;
    free(arena.start);
    return 0;
}
