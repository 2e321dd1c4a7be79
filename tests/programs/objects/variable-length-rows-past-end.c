// The block has room for two rows, and the third is written.
#include <stdlib.h>

int main(void) {
    int columns = 3;
    int(*rows)[columns] = malloc(2 * sizeof *rows);
    if (!rows)
        return 0;
    rows[2][0] = 0; // defect: out-of-bounds
    free(rows);
    return 0;
}
