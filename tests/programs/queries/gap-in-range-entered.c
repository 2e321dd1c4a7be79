// As gap-in-range.c, but a late pass of the loop moves the code into the gap.
// expect: unproved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

static void finish(int *block, int code) {
    free(block);
    if (code == 5)
        free(block); // unproved: freed
}

int main(void) {
    int code = __VERIFIER_nondet_int();
    if (code < 0 || code > 10) {
        int *block = malloc(sizeof *block);
        for (long pass = 0; pass < 100000000; pass++)
            if (pass == 99999999)
                code = 5;
        finish(block, code);
    }
    return 0;
}
