// A recursion that counts its depth follows a ring.
#include "../order/cells.h"

static long depth(const cell *at, long so_far) {
    return at ? depth(at->link, so_far + 1) : so_far; // defect: endless-loop
}

int main(void) {
    cell *last = new_cell(0, NULL);
    cell *all = new_cell(0, new_cell(0, last));
    if (__VERIFIER_nondet_int())
        last->link = all; // step 1: closes the cycle
    exit(depth(all, 0) == 0);
}
