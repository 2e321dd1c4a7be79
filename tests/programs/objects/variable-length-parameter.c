// The length of an array parameter is computed on entry.
#include <stddef.h>

static void take(int *size, int a[*size]) { // defect: null-dereference
}

int main(void) {
    take(NULL, NULL);
    return 0;
}
