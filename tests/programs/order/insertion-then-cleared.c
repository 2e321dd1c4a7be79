// A rank is overwritten as bytes.
#include "cells.h"
#include <string.h>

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

static cell *spoil(cell *all) {
    if (all && all->link)
        memset(&all->link->rank, 0, sizeof all->rank);
    return all;
}

int main(void) {
    cell *all = spoil(sort(any_cells()));
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank); // defect: assertion
    release(all);
}
