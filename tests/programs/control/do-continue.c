// `continue` in a `do` loop goes to the test, here past the `free`.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    do {
        int *p = malloc(sizeof *p); // defect: leak
        if (__VERIFIER_nondet_int())
            continue; // lost-here
        free(p);
    } while (0);
    return 0;
}
