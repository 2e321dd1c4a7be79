// The pointer in a far slot survives a move of the array, and is freed on both sides of that.
// flags: --malloc-never-fails
#include <stdlib.h>

int main(void) {
    char **rows = malloc(100 * sizeof *rows);
    for (int i = 0; i < 100; i++)
        rows[i] = NULL;
    rows[70] = malloc(1);
    free(rows[70]);
    rows = realloc(rows, 200 * sizeof *rows);
    for (int i = 0; i < 100; i++)
        free(rows[i]); // defect: double-free
    free(rows);
}
