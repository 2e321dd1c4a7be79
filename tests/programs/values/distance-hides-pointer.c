// A pointer that is kept as its distance from null is not called a leak.
// expect: unproved
#include <stdlib.h>

int main(void) {
    char *p = malloc(4);
    if (!p)
        return 1;
    long distance = p - (char *)0;
    p = NULL;
    free((char *)0 + distance);
    return 0;
}
