// Only the top of a range of cases frees twice.
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *p = malloc(sizeof *p);
    int kind = __VERIFIER_nondet_int();
    switch (kind) {
    case 'a' ... 'f': // step 1: this case is taken
        free(p);      // step 2: freed here
    }
    if (kind < 'a' || kind >= 'f')
        free(p); // defect: double-free
    return 0;
}
