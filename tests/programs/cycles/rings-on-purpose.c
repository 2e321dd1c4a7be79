// Loops on a ring that are not faults: one is bounded by a count, and one is meant to go on.
// expect: proved
#include "../order/cells.h"

int main(void) {
    cell *first = new_cell(0, NULL);
    first->link = new_cell(1, first);
    cell *at = first;
    for (int left = 300; at && left > 0; left--)
        at = at->link;
    if (__VERIFIER_nondet_int()) {
        while (first->link) // waits for someone else, and follows no cycle
            ;
    }
    for (;; at = at->link) // no-remark: terminates
        at->rank = 0;
}
