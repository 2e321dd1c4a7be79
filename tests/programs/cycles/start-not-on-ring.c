// A walk waits for a cell that has been taken off the ring.
#include "../order/cells.h"

static int is_same(const cell *a, const cell *b) {
    return a == b;
}

int main(void) {
    cell *first = new_cell(0, NULL);
    first->link = new_cell(1, first);
    first->link->link = first->link; // step 1: closes the cycle
    cell *at = first;
    do // defect: endless-loop
        at = at->link;
    while (!is_same(at, first));
    exit(0);
}
