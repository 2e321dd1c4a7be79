// The first elements of a block of pointers are tracked, if the subscripts have known values.
// expect: proved
#include <stdlib.h>

struct row {
    int length;
    char *text;
};

int main(void) {
    int made = 0;
    struct row *rows = malloc(3 * sizeof *rows);
    if (!rows)
        return 1;
    while (made < 3 && (rows[made].text = malloc(8)))
        made++;
    for (int i = 0; i < made; i++)
        free(rows[i].text);
    free(rows);
    return 0;
}
