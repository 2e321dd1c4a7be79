// The left side of GNU's `x ?: y` is evaluated once.
// expect: proved
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p) ?: malloc(sizeof *p);
    free(p);
    return 0;
}
