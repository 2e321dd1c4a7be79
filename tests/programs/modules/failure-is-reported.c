// After a call has reported a failure, the client may be meant to do no more than free the handle.
// expect: conditional
#include <stdlib.h>

struct buffer { int *data; };

struct buffer *buffer_new(void) {
    struct buffer *buffer = malloc(sizeof *buffer);
    if (buffer && !(buffer->data = calloc(1, sizeof(int)))) {
        free(buffer);
        return NULL;
    }
    return buffer;
}

int buffer_renew(struct buffer *buffer) {
    free(buffer->data);
    buffer->data = calloc(2, sizeof(int));
    return buffer->data ? 0 : -1;
}

int buffer_first(const struct buffer *buffer) {
    return *buffer->data;
}

void buffer_free(struct buffer *buffer) {
    free(buffer->data);
    free(buffer);
}
