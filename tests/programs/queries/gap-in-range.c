// Two ranges are joined into one, and only what lies between them would fail.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static void finish(int *block, int code) {
    free(block);
    if (code == 5)
        free(block);
}

int main(void) {
    int code = __VERIFIER_nondet_int();
    if (code < 0 || code > 10) {
        int *block = malloc(sizeof *block);
        for (int tries = 0; !block && __VERIFIER_nondet_int(); tries++)
            block = malloc(sizeof *block);
        finish(block, code);
    }
    return 0;
}
