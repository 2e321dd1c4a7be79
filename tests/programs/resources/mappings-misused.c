// Faults of mappings, and unusual uses that are not faults.
// flags: -- -D_GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#define PAGES(n) mmap(NULL, n, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)

int read_late(void) {
    char *p = PAGES(4096); // step 1: mapped here
    if (p == MAP_FAILED)
        return -1;
    munmap(p, 4096); // step 2: unmapped here
    return p[0];     // defect: use-after-close
}

int unmap_twice(void) {
    char *p = PAGES(100);
    if (p == MAP_FAILED)
        return -1;
    munmap(p, 100);
    return munmap(p, 100); // defect: use-after-close
}

int forget(void) {
    char *p = PAGES(100);
    if (p == MAP_FAILED)
        return -1;
    return p[3]; // defect: resource-leak
}

int next_page(void) {
    char *p = PAGES(100);
    if (p == MAP_FAILED)
        return -1;
    p[4096] = 1; // defect: out-of-bounds
    return munmap(p, 100);
}

void give_to_free(void) {
    char *p = PAGES(100);
    if (p != MAP_FAILED)
        free(p); // defect: invalid-free
}

int rest_of_page(size_t n) { // verdict: unproved
    char *p = PAGES(n);
    if (p == MAP_FAILED)
        return -1;
    if (n % 4096)
        p[n] = 0;
    return munmap(p, n);
}

int in_halves(void) { // verdict: unproved
    char *p = PAGES(8192);
    if (p == MAP_FAILED)
        return -1;
    munmap(p, 4096); // unproved: the whole of a mapping
    p[4096] = 1;
    return munmap(p + 4096, 4096);
}

int grow_in_place(void) { // verdict: unproved
    char *p = PAGES(4096);
    if (p == MAP_FAILED)
        return -1;
    if (mremap(p, 4096, 8192, 0) == MAP_FAILED)
        return munmap(p, 4096);
    p[5000] = 1;
    return munmap(p, 8192);
}

void unmap_block(void) { // verdict: unproved
    char *p = aligned_alloc(4096, 4096);
    if (p == NULL)
        return;
    munmap(p, 4096);
    p[0] = 1;
    free(p);
}

void close_as_stream(void) { // verdict: unproved
    void *p = PAGES(4096);
    if (p != MAP_FAILED)
        fclose(p);
}
