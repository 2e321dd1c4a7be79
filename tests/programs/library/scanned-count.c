// A number that is read is an input, which a failing run may choose.
// flags: --malloc-never-fails
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int count;
    if (scanf("%d", &count) != 1)
        return 1;
    int *p = malloc(sizeof *p);
    if (count == 3)
        free(p);
    free(p); // defect: double-free
    return 0;
}
