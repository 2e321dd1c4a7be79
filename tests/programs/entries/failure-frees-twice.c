// The callee frees on its failure path, and the caller, which looks for that failure, does too.
#include <stdlib.h>

static int fill(char *buffer, const int *kind) {
    if (*kind != 3) {
        free(buffer);
        return 0;
    }
    buffer[0] = 0;
    return 1;
}

char *render(const int *kind) {
    char *buffer = malloc(8);
    if (buffer && !fill(buffer, kind)) {
        free(buffer); // defect: double-free
        return NULL;
    }
    return buffer;
}
