// The comparison is called with pointers into the array.
// expect: proved
#include <stdlib.h>

static int ascending(const void *x, const void *y) { // verdict: proved
    return *(const int *)x - *(const int *)y;
}

int main(void) {
    int numbers[4] = {rand(), rand(), rand(), rand()}, key = 3;
    qsort(numbers, 4, sizeof *numbers, ascending);
    int *found = bsearch(&key, numbers, 4, sizeof *numbers, ascending);
    return found ? *found : 0;
}
