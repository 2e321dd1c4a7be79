// Recursions that end: over siblings, between two functions, and on halves.
// expect: proved
#include "../order/cells.h"

struct folder {
    struct folder *child, *sibling;
};

static struct folder *any_folders(void) { // no-remark: terminates
    struct folder *made = __VERIFIER_nondet_int() ? malloc(sizeof *made) : NULL;
    if (made) {
        made->child = any_folders();
        made->sibling = any_folders();
    }
    return made;
}

static void remove_all(struct folder *at) {     // remark: terminates
    for (struct folder *next; at; at = next) { // remark: terminates
        next = at->sibling;
        remove_all(at->child);
        free(at);
    }
}

static int is_odd(cell *at);

static int is_even(cell *at) { // remark: terminates
    return !at || is_odd(at->link);
}

static int is_odd(cell *at) { // remark: terminates
    return at && is_even(at->link);
}

static void halve(cell *all) { // remark: terminates
    if (!all || !all->link) {
        free(all);
        return;
    }
    cell *middle = all;
    while (middle->link->link && __VERIFIER_nondet_int()) // remark: terminates
        middle = middle->link;
    cell *back = middle->link;
    middle->link = NULL;
    halve(all);
    halve(back);
}

int main(void) {
    remove_all(any_folders());
    cell *all = any_cells();
    int even = is_even(all);
    halve(all);
    return even;
}
