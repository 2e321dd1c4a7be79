// Each length of a matrix is evaluated once, outermost first, and later changes do not touch it.
// expect: proved
#include <assert.h>
#include <stdlib.h>

static size_t row_size(int columns, const char rows[][columns]) {
    return sizeof rows[0];
}

int main(void) {
    int n = 2;
    char matrix[n++][n++];
    typedef char row[n];
    n = 9;
    matrix[1][2] = 0;
    assert(sizeof matrix == 6 && sizeof matrix[0] == 3 && &matrix[1] - matrix == 1);
    assert(row_size(3, matrix) == 3);
    row *rows = malloc(2 * sizeof *rows);
    if (!rows)
        return 0;
    rows[1][3] = 0;
    ((char(*)[n - 7])rows)[3][1] = 0;
    rows += 2;
    free(rows - 2);
    return 0;
}
