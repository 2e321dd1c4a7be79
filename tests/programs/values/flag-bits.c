// One bit of a word of flags says whether a cell owns its text.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

enum { SEEN = 1, OWNS = 256 };

struct cell {
    int flags;
    char *text;
    struct cell *next;
};

int main(void) {
    static char shared[4];
    struct cell *head = NULL, *cell;
    while (__VERIFIER_nondet_int()) {
        cell = calloc(1, sizeof *cell);
        cell->text = shared;
        if (__VERIFIER_nondet_int()) {
            cell->text = malloc(4);
            cell->flags |= OWNS;
        }
        cell->next = head;
        head = cell;
    }
    if (head)
        head->flags ^= SEEN;
    while ((cell = head)) {
        head = cell->next;
        if (cell->flags & OWNS)
            free(cell->text);
        free(cell);
    }
    return 0;
}
