// Only the 1000th rank is out of order, further than a search goes.
// expect: unproved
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

static cell *spoil(cell *all) {
    long passed = 0;
    for (cell *at = all; at; at = at->link)
        if (++passed == 1000)
            at->rank = -at->rank;
    return all;
}

int main(void) {
    cell *all = spoil(sort(any_cells()));
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
