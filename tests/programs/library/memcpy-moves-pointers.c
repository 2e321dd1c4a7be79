// A copy of a struct's bytes holds its pointers, with or without the types in sight.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>
#include <string.h>

struct owner {
    int tag;
    int *block;
};

static void copy(void *to, const void *from, size_t size) {
    memmove(to, from, size);
}

int main(void) {
    struct owner a = {1, malloc(sizeof(int))}, b, c;
    memcpy(&b, &a, sizeof b);
    memset(&a, 0, sizeof a);
    copy(&c, &b, sizeof c);
    *c.block = c.tag;
    free(c.block);
    return 0;
}
