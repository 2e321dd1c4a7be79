// An old-style definition cuts 256 down to a `char` of 0.
#include <stdlib.h>

static int release();

int main(void) {
    void *p = malloc(4);
    release(p, 256);
    free(p); // defect: double-free
    return 0;
}

static int release(p, keep)
char keep;
void *p;
{
    if (!keep)
        free(p);
    return 0;
}
