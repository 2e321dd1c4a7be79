// The size given to `memset` is in a variable.
// expect: proved
#include <stdlib.h>
#include <string.h>

int main(void) {
    int *p;
    size_t size = sizeof p;
    memset(&p, 0, size);
    free(p);
    return 0;
}
