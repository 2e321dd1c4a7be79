// A new block may lie where a freed one did, so the two pointers may be equal.
// expect: unproved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

static int *make(void) {
    return malloc(sizeof(int));
}

int main(void) {
    int *old = make();
    free(old);
    int *fresh = make();
    assert(old != fresh); // unproved: may fail
    free(fresh);
}
