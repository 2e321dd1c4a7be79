// A fault in the comparison is found, and so is one after the sort.
#include <stdlib.h>

static int *weights;

static int by_weight(const void *x, const void *y) {
    return *weights * (*(const int *)x - *(const int *)y); // defect: null-dereference
}

static int ascending(const void *x, const void *y) {
    return *(const int *)x - *(const int *)y;
}

int main(void) {
    int *numbers = calloc(3, sizeof *numbers); // defect: leak
    if (!numbers)
        return 1;
    if (rand())
        qsort(numbers, 3, sizeof *numbers, by_weight);
    else
        qsort(numbers, 3, sizeof *numbers, ascending);
    return 0;
}
