// `memset` needs an object.
#include <stdlib.h>
#include <string.h>

int main(void) {
    long *p = malloc(sizeof *p);
    memset(p, 0, sizeof *p); // defect: unchecked-allocation
    free(p);
    return 0;
}
