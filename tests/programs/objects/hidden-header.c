// An allocator keeps a header before each block that it hands out.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct header { size_t size; };
struct node { struct node *next; };

static void *take(size_t size) {
    struct header *header = malloc(sizeof *header + size);
    if (!header)
        return NULL;
    header->size = size;
    return header + 1;
}

static void give_back(void *p) {
    free((char *)p - sizeof(struct header));
}

int main(void) {
    struct node *head = NULL, *node;
    while (__VERIFIER_nondet_int() && (node = take(sizeof *node))) {
        node->next = head;
        head = node;
    }
    while ((node = head)) {
        head = node->next;
        give_back(node);
    }
    return 0;
}
