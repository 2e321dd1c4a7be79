// The constructor hides a failed allocation, which a later call runs into.
#include <stdlib.h>

struct buffer { int *data; };

struct buffer *buffer_new(void) {
    struct buffer *buffer = malloc(sizeof *buffer);
    if (buffer)
        buffer->data = calloc(1, sizeof(int)); // step 1: this allocation fails
    return buffer;
}

int buffer_first(const struct buffer *buffer) {
    return *buffer->data; // defect: unchecked-allocation
}
