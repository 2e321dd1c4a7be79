// A list of cells with any ranks, for the programs in this folder.
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);
long __VERIFIER_nondet_long(void);

typedef struct cell {
    struct cell *link;
    long rank;
} cell;

static inline cell *new_cell(long rank, cell *link) {
    cell *made = malloc(sizeof *made);
    if (!made)
        exit(1);
    made->link = link;
    made->rank = rank;
    return made;
}

static inline cell *any_cells(void) {
    cell *all = NULL;
    while (__VERIFIER_nondet_int())
        all = new_cell(__VERIFIER_nondet_long(), all);
    return all;
}

static inline void release(cell *all) {
    for (cell *rest; all; all = rest) {
        rest = all->link;
        free(all);
    }
}
