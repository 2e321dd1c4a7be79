// A flag that is not zero becomes zero in a narrower type.
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p); // defect: leak
    int owned = 256;
    unsigned char narrow = owned;
    if (narrow)
        free(p);
    return 0; // lost-here
}
