// With bounds unchecked, a run goes on past a row number that exceeds the length of a row.
// flags: --disable out-of-bounds
#include <stdlib.h>

int main(void) {
    int(*rows)[2] = malloc(5 * sizeof *rows);
    if (!rows)
        return 0;
    rows[4][1] = 1;
    free(rows);
    free(rows); // defect: double-free
    return 0;
}
