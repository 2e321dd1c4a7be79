#include "frontend/command/streams.h"

#include <errno.h>
#include <string.h>
#include <sys/mman.h>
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

bool hp_write_all(int descriptor, const char *data, size_t size) {
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            return false;
    }
    return true;
}

FILE *hp_memory_stream(void) {
    int descriptor = memfd_create("heapproof", MFD_CLOEXEC);
    return descriptor < 0 ? tmpfile() : fdopen(descriptor, "w+");
}
