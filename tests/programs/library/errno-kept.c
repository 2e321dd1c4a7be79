// Any call may change `errno`, also behind a pointer to it.
// expect: unproved
#include <errno.h>
#include <stdlib.h>

int main(void) {
    int *code = &errno; // unproved: errno
    int *null = NULL;
    *code = 0;
    strtol("99999999999999999999", NULL, 10);
    return *code ? *null : 0;
}
