// Selection sort moves the greatest of the rest to the front of the result.
// expect: proved
#include "cells.h"

static cell *sort(cell *rest) {
    cell *done = NULL;
    while (rest) {
        cell **best = &rest;
        for (cell **at = &rest->link; *at; at = &(*at)->link)
            if ((*at)->rank > (*best)->rank)
                best = at;
        cell *moved = *best;
        *best = moved->link;
        moved->link = done;
        done = moved;
    }
    return done;
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
