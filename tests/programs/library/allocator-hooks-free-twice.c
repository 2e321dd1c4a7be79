// A fault is found through a wrapper and a hook.
#include <stdlib.h>

static void (*release)(void *) = free;

static void dispose(void *block) {
    release(block); // defect: double-free
}

int main(void) {
    int *p = malloc(sizeof *p);
    dispose(p);
    dispose(p);
    return 0;
}
