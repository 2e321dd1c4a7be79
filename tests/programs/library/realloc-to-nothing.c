// Libraries differ on a size of 0, so a size that may be 0 needs an assumption.
// expect: conditional
#include <stdlib.h>

int main(void) {
    char *p = malloc(8);
    char *q = realloc(p, (size_t)rand());
    free(q ? q : p);
    return 0;
}
