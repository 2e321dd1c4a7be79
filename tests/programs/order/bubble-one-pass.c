// The flag is never set, so there is a single pass.
#include "cells.h"

static cell *sort(cell *all) {
    for (int moved = all != NULL; moved;) {
        moved = 0;
        for (cell *at = all; at->link; at = at->link) {
            if (at->link->rank < at->rank) {
                long larger = at->rank;
                at->rank = at->link->rank;
                at->link->rank = larger;
            }
        }
    }
    return all;
}

int main(void) {
    cell *all = sort(any_cells());
    for (cell *at = all; at && at->link; at = at->link)
        assert(at->rank <= at->link->rank); // defect: assertion
    release(all);
}
