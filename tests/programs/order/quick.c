// Quicksort with an accumulator, and the pivot in a variable.
// expect: proved
#include "cells.h"

static cell *sort(cell *all, cell *after) {
    if (!all)
        return after;
    long pivot = all->rank;
    cell *below = NULL;
    cell *above = NULL;
    for (cell *at = all->link, *rest; at; at = rest) {
        rest = at->link;
        if (at->rank <= pivot) {
            at->link = below;
            below = at;
        } else {
            at->link = above;
            above = at;
        }
    }
    all->link = NULL;
    all->link = sort(above, after);
    return sort(below, all);
}

int main(void) {
    cell *all = sort(any_cells(), NULL);
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
