// Each pass of a loop has its own locals.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *previous = NULL;
    while (__VERIFIER_nondet_int()) {
        int current = 0;
        if (previous)
            current = *previous; // defect: use-after-scope
        previous = &current;
    }
    return 0;
}
