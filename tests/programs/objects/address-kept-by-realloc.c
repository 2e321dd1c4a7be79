// A resized block may stay where it was.
// expect: unproved
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int main(void) {
    char *old = malloc(8);
    char *larger = realloc(old, 9);
    assert(old != larger); // unproved: may fail
    free(larger);
}
