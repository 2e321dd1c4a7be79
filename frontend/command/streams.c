#include "frontend/command/streams.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16 };

char *hp_read_all(hp_arena *arena, int descriptor, size_t *size) {
    size_t capacity = FIRST_CAPACITY;
    char *data = hp_alloc_raw(arena, capacity);
    *size = 0;
    for (;;) {
        ssize_t count = read(descriptor, data + *size, capacity - *size);
        if (count == 0)
            break;
        if (count > 0)
            *size += (size_t)count;
        else if (errno != EINTR)
            return NULL;
        if (*size == capacity) {
            capacity *= 2;
            data = memcpy(hp_alloc_raw(arena, capacity), data, *size);
        }
    }
    data[*size] = '\0';
    return data;
}
