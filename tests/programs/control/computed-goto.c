// A threaded interpreter jumps through a table of labels.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct cell { struct cell *next; };

int main(void) {
    static void *const steps[] = {&&push, &&pop, &&stop, &&stop};
    struct cell *top = NULL, *cell;
    goto *steps[__VERIFIER_nondet_int() & 3];
push:
    cell = malloc(sizeof *cell);
    cell->next = top;
    top = cell;
    goto *steps[__VERIFIER_nondet_int() & 3];
stop:
    if (!top)
        return 0;
pop:
    if ((cell = top)) {
        top = cell->next;
        free(cell);
    }
    goto *steps[__VERIFIER_nondet_int() & 3];
}
