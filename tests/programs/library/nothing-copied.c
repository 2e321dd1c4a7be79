// A copy of no bytes needs no object, as when an empty array first grows.
// expect: proved
#include <stdlib.h>
#include <string.h>

int main(void) {
    int *old = NULL, *grown = malloc(4 * sizeof *grown);
    size_t count = 0;
    if (grown)
        memcpy(grown, old, count * sizeof *old);
    memset(old, 0, 0);
    free(grown);
    return 0;
}
