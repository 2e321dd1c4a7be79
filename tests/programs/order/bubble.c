// Bubble sort that exchanges the ranks and leaves the links.
// expect: proved
#include "cells.h"

static cell *sort(cell *all) {
    for (int moved = all != NULL; moved;) {
        moved = 0;
        for (cell *at = all; at->link; at = at->link) {
            if (at->link->rank < at->rank) {
                long larger = at->rank;
                at->rank = at->link->rank;
                at->link->rank = larger;
                moved = 1;
            }
        }
    }
    return all;
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank);
    release(all);
}
