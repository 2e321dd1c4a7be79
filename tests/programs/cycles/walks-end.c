// Walks that end, by a cursor, by two, through a callee and with a loop inside.
// expect: proved
#include "../order/cells.h"

static cell *after(cell *at) {
    return at->link;
}

static long pairs(cell *all) {
    long equal = 0;
    for (cell *a = all; a; a = after(a))        // remark: terminates
        for (cell *b = a->link; b; b = b->link) // remark: terminates
            equal += a->rank == b->rank;
    return equal;
}

static int shorter(cell *a, cell *b) {
    while (a && b) { // remark: terminates
        if (__VERIFIER_nondet_int())
            a = a->link;
        else
            b = b->link;
    }
    return !a;
}

static void double_each(cell *at) {
    for (; at; at = at->link->link) // remark: terminates
        at->link = new_cell(0, at->link);
}

int main(void) {
    cell *a = any_cells();
    cell *b = any_cells();
    double_each(a);
    int status = pairs(a) + shorter(a, b);
    release(a);
    release(b);
    return status;
}
