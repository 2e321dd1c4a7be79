// Overloads are different functions of one name.
#include <stdlib.h>

static inline __attribute__((overloadable)) int get(long *p) { // verdict: proved
    return 0;
}

static inline __attribute__((overloadable)) int get(int *p) { // verdict: defect
    return *p; // defect: null-dereference
}

int main(void) {
    return get((long *)NULL) + get((int *)NULL);
}
