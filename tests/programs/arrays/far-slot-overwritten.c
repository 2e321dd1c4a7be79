// Far slots are changed by other means than a store, so what they held or a null is not read back.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int **rows = calloc(100, sizeof *rows);
    int *cell = malloc(sizeof *cell);
    int at = 70 + (__VERIFIER_nondet_int() != 0);
    if (__VERIFIER_nondet_int()) {
        rows[at] = malloc(sizeof *cell);
        free(rows[at]);
    }
    if (__VERIFIER_nondet_int())
        memset(rows + 60, 0, 20 * sizeof *rows);
    memcpy(&rows[at], (int *[]){cell, NULL}, 2 * sizeof cell);
    *rows[at] = 1;
    free(rows[at]);
    free(rows);
}
