// An element of an array whose allocation failed is reached by a variable index.
#include <stdlib.h>

int main(void) {
    int *items = malloc(4 * sizeof *items);
    for (int i = 3; i >= 0; i--)
        items[i] = 0; // defect: unchecked-allocation
    free(items);
    return 0;
}
