// A callee changes a rank behind its caller's back.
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

static void reset(cell *at) {
    at->rank = __VERIFIER_nondet_long();
}

static cell *spoil(cell *all) {
    if (all && all->link)
        reset(all->link);
    return all;
}

int main(void) {
    cell *all = spoil(sort(any_cells()));
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank); // defect: assertion
    release(all);
}
