// The arguments of an old-style definition are converted to its parameters' types.
// expect: proved
#include <stdlib.h>

static int release();

int main(void) {
    return release(malloc(4), 256);
}

static int release(p, keep)
char keep;
void *p;
{
    if (!keep)
        free(p);
    return 0;
}
