// A shallow copy shares its blocks, and loses those that it overwrites.
// flags: --malloc-never-fails
#include <stdlib.h>
#include <string.h>

struct owner {
    int *block;
};

int main(void) {
    struct owner a = {malloc(sizeof(int))}, b = {NULL};
    int full = rand();
    if (full)
        b.block = malloc(sizeof(int)); // defect: leak
    memcpy(&b, &a, sizeof b);          // lost-here
    if (!full)
        free(a.block);
    free(b.block); // defect: double-free
    return 0;
}
