// `posix_memalign` sets the pointer only if it succeeds.
#include <stdlib.h>

static void correct(void) { // verdict: proved
    void *p;
    if (posix_memalign(&p, 64, 128) == 0)
        free(p);
    free(aligned_alloc(64, 128));
}

static void unchecked(void) {
    void *p = NULL;
    (void)!posix_memalign(&p, 64, 128);
    *(int *)p = 0; // defect: null-dereference
    free(p);
}

int main(void) {
    correct();
    unchecked();
    return 0;
}
