// The arguments of `printf` are checked.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    int *p = calloc(1, sizeof *p);
    if (!p)
        return 1;
    free(p);
    printf("%d\n", *p); // defect: use-after-free
    return 0;
}
