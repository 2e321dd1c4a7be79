// A call by an alias runs the function that it names.
#include <stdlib.h>

static void release(int *p) {
    free(p);
}

void dispose(int *p) __attribute__((alias("release")));

int main(void) {
    int *p = calloc(1, sizeof *p);
    if (!p)
        return 0;
    dispose(p);
    return *p; // defect: use-after-free
}
