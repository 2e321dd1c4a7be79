// A global table is indexed by masked numbers.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

static int *slots[64];

int main(void) {
    while (__VERIFIER_nondet_int()) {
        int at = __VERIFIER_nondet_int() & 63;
        free(slots[at]);
        slots[at] = malloc(sizeof(int));
        if (slots[at])
            *slots[at] = at;
    }
}
