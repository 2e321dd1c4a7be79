// Insertion sort through a pointer to a link.
// expect: proved
#include "cells.h"

static cell *sort(cell *rest) {
    cell *done = NULL;
    while (rest) {
        cell *moved = rest;
        rest = rest->link;
        cell **place = &done;
        while (*place && (*place)->rank < moved->rank)
            place = &(*place)->link;
        moved->link = *place;
        *place = moved;
    }
    return done;
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
