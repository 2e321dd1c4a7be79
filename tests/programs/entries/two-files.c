// Files share their exported names and keep their static ones apart.
// flags: parts/other.c
#include <stdlib.h>

extern int *shared;
void release(void);

static int *own(void) {
    return malloc(sizeof(int));
}

int main(void) {
    shared = own();
    release();
    free(shared); // defect: double-free
    return 0;
}
