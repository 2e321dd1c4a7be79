// An allocator puts a header before each block, so every node lies at an offset.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct header {
    size_t size;
    long serial;
};

struct node {
    int value;
    struct node *next;
};

static void *get(size_t size) {
    struct header *header = malloc(sizeof *header + size);
    if (!header)
        exit(1);
    header->size = size;
    return header + 1;
}

static void put(void *block) {
    free((struct header *)block - 1);
}

int main(void) {
    struct node *first = NULL;
    while (__VERIFIER_nondet_int()) {
        struct node *node = get(sizeof *node);
        node->next = first;
        first = node;
    }
    for (struct node *next; first; first = next) {
        next = first->next;
        put(first);
    }
}
