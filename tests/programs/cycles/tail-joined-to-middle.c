// A sum waits for the end of a list whose last cell was linked to its third.
#include "../order/cells.h"

int main(void) {
    cell *all = any_cells();
    if (all && all->link && all->link->link) {
        cell *last = all;
        while (last->link)
            last = last->link;
        last->link = all->link->link; // step 1: closes the cycle
    }
    long steps = 0;
    for (cell *at = all; at; at = at->link) // defect: endless-loop // step 2: goes round a cycle
        steps += at->rank > 0 ? 1 : 2;
    exit(steps == 0);
}
