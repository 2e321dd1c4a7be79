#include "frontend/system/streams.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16 };

char *hp_read_all(hp_arena *arena, int descriptor, size_t *size) {
    struct stat status;
    bool sized = fstat(descriptor, &status) == 0 && status.st_size > 0;
    size_t capacity = sized ? (size_t)status.st_size + 1 : FIRST_CAPACITY;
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

char *hp_read_file(hp_arena *arena, const char *path, size_t *size) {
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return NULL;
    char *text = hp_read_all(arena, descriptor, size);
    int error = errno;
    (void)close(descriptor);
    errno = error;
    return text;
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

const char *hp_output_of(hp_arena *arena, const char *const *arguments) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return NULL;
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    (void)posix_spawn_file_actions_init(&actions);
    (void)posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    (void)posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int error =
        posix_spawnp(&child, arguments[0], &actions, NULL, (char *const *)arguments, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    (void)close(ends[1]);
    size_t size = 0;
    const char *output = error ? NULL : hp_read_all(arena, ends[0], &size);
    (void)close(ends[0]);
    if (error)
        errno = error;
    else
        (void)waitpid(child, NULL, 0);
    return output;
}

int hp_fill_and_close(int descriptor, const char *data, size_t size) {
    if (descriptor < 0)
        return errno;
    int error = hp_write_all(descriptor, data, size) ? 0 : errno;
    return close(descriptor) == 0 || error ? error : errno;
}

const char *hp_descriptor_path(hp_arena *arena, int descriptor) {
    return hp_format(arena, "/proc/%d/fd/%d", (int)getpid(), descriptor);
}
