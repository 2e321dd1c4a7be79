// A pointer is freed after it has moved.
#include <stdlib.h>

int main(void) {
    char *p = malloc(8); // step 1: allocated here
    if (p)
        *p++ = 0;
    free(p); // defect: invalid-free
    return 0;
}
