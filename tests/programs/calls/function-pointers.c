// Each cell carries the function that releases it, and the state picks the callee.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct cell {
    void (*release)(void *);
    struct cell *next;
    int *extra;
};

static void release_both(void *p) {
    free(((struct cell *)p)->extra);
    free(p);
}

static void each(struct cell *cell, void (*visit)(struct cell *)) {
    for (struct cell *next; cell; cell = next) {
        next = cell->next;
        (*visit)(cell);
    }
}

static void release(struct cell *cell) {
    cell->release(cell);
}

int main(void) {
    struct cell *head = NULL;
    while (__VERIFIER_nondet_int()) {
        struct cell *cell = malloc(sizeof *cell);
        cell->release = free;
        cell->extra = NULL;
        if (__VERIFIER_nondet_int()) {
            cell->release = release_both;
            cell->extra = malloc(sizeof(int));
        }
        cell->next = head;
        head = cell;
    }
    each(head, release);
    return 0;
}
