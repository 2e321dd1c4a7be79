// Merge sort that deals the cells out in turn, and compares them in a function.
// expect: proved
#include "cells.h"

static int precedes(const cell *a, const cell *b) {
    return a->rank <= b->rank;
}

static cell *interleave(cell *a, cell *b) {
    cell *first = NULL;
    cell **end = &first;
    while (a && b) {
        if (precedes(a, b)) {
            *end = a;
            a = a->link;
        } else {
            *end = b;
            b = b->link;
        }
        end = &(*end)->link;
    }
    *end = a ? a : b;
    return first;
}

static cell *sort(cell *all) {
    if (!all || !all->link)
        return all;
    cell *odd = NULL;
    cell *even = NULL;
    while (all) {
        cell *moved = all;
        all = all->link;
        moved->link = even;
        even = odd;
        odd = moved;
    }
    odd = sort(odd);
    return interleave(odd, sort(even));
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
