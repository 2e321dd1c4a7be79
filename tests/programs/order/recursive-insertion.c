// The rank is passed down a recursion, which makes its cell at the bottom.
// expect: proved
#include "cells.h"

static cell *add(cell *all, long rank) {
    if (!all || rank <= all->rank)
        return new_cell(rank, all);
    all->link = add(all->link, rank);
    return all;
}

static cell *collect(void) {
    cell *all = NULL;
    while (__VERIFIER_nondet_int())
        all = add(all, __VERIFIER_nondet_long());
    return all;
}

int main(void) {
    cell *all = collect();
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
