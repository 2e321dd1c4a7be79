// Safe loops that some run never leaves, though none is on a cycle.
// expect: proved
#include "../order/cells.h"

static void outgrow(cell *at) {
    for (; at; at = at->link) // no-remark: terminates
        if (__VERIFIER_nondet_int())
            at->link = new_cell(0, at->link);
}

static void start_over(cell *all) {
    for (cell *at = all; at;) // no-remark: terminates
        at = __VERIFIER_nondet_int() ? at->link : all;
}

static void linger(cell *at) {
    for (; at; at = at->link)           // no-remark: terminates
        while (__VERIFIER_nondet_int()) // no-remark: terminates
            at->rank = 0;
}

static void jump_back(cell *all) {
    for (cell *at = all; at; at = at->link) { // no-remark: terminates
    again:
        if (__VERIFIER_nondet_int())
            goto again;
    }
}

static void repeat(cell *at) { // no-remark: terminates
    if (at)
        repeat(__VERIFIER_nondet_int() ? at->link : at);
}

static void to_and_fro(cell *a, cell *b) {
    while (a) { // no-remark: terminates
        cell *moved = a;
        a = a->link;
        moved->link = b;
        b = moved;
        if (__VERIFIER_nondet_int()) {
            moved = a;
            a = b;
            b = moved;
        }
    }
    release(b);
}

int main(void) {
    cell *all = any_cells();
    outgrow(all);
    start_over(all);
    linger(all);
    jump_back(all);
    repeat(all);
    to_and_fro(all, NULL);
}
