// The callee frees only for a flag that this caller may never have set.
// expect: unproved
#include <stdlib.h>

static int send(char *buffer, const int *consume) {
    if (*consume)
        free(buffer);
    return 1;
}

void greet(const int *consume) {
    char *buffer = calloc(8, 1);
    if (buffer && send(buffer, consume))
        free(buffer); // unproved: may be freed a second time
}
