// Mappings that are used and unmapped as they should be.
// expect: conditional
// flags: -- -D_GNU_SOURCE
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define PAGES(n) mmap(NULL, n, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)

int checksum(void) { // verdict: conditional
    struct stat status;
    int fd = open("data", O_RDONLY);
    if (fd < 0)
        return -1;
    if (fstat(fd, &status) != 0 || status.st_size <= 0)
        return close(fd);
    size_t size = status.st_size;
    const char *bytes = mmap(NULL, size, PROT_READ, MAP_SHARED, fd, 0);
    close(fd);
    if (bytes == MAP_FAILED)
        return -1;
    int sum = 0;
    for (size_t i = 0; i < size; i++)
        sum ^= bytes[i];
    munmap((void *)bytes, size);
    return sum;
}

struct chunk {
    struct chunk *next;
    size_t size;
};

void chain(void) { // verdict: conditional
    struct chunk *first = NULL;
    while (rand()) {
        struct chunk *chunk = PAGES(4096);
        if (chunk == MAP_FAILED)
            break;
        chunk->next = first;
        chunk->size = 4096;
        first = chunk;
    }
    while (first) {
        struct chunk *next = first->next;
        munmap(first, first->size);
        first = next;
    }
}

int grow(void) { // verdict: conditional
    char *small = PAGES(4096);
    if (small == MAP_FAILED)
        return -1;
    char *large = mremap(small, 4096, 8192, MREMAP_MAYMOVE);
    if (large == MAP_FAILED)
        return munmap(small, 4096);
    large[5000] = 1;
    return munmap(large, 8192);
}

int share(void) { // verdict: conditional
    int *flag = mmap(NULL, 4, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (flag == MAP_FAILED)
        return -1;
    *flag = 1;
    return munmap(flag, 4);
}
