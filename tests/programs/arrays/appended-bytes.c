// Pieces of any size are appended to a buffer that grows to fit.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct buffer {
    char *bytes;
    size_t used, size;
};

static void append(struct buffer *buffer, size_t count) {
    if (count > buffer->size - buffer->used) {
        size_t size = 2 * buffer->size + count;
        char *bytes = realloc(buffer->bytes, size);
        if (!bytes)
            return;
        buffer->bytes = bytes;
        buffer->size = size;
    }
    memset(buffer->bytes + buffer->used, 1, count);
    buffer->used += count;
}

int main(void) {
    struct buffer buffer = {NULL, 0, 0};
    for (int count; (count = __VERIFIER_nondet_int()) > 0;)
        append(&buffer, (size_t)count);
    free(buffer.bytes);
}
