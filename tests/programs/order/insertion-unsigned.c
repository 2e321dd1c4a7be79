// The ranks are compared as unsigned numbers, so negative ones come last.
#include "cells.h"

static cell *sort(cell *rest) {
    cell *done = NULL;
    while (rest) {
        cell *moved = rest;
        rest = rest->link;
        cell **place = &done;
        while (*place && (unsigned long)(*place)->rank < (unsigned long)moved->rank)
            place = &(*place)->link;
        moved->link = *place;
        *place = moved;
    }
    return done;
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank); // defect: assertion
    release(all);
}
