// A pointer goes through an integer parameter, member and result, with a tag in its low bits.
// expect: proved
// flags: --malloc-never-fails
#include <stdint.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct handle { uintptr_t word; };

static uintptr_t tagged(uintptr_t word, int tag) {
    return word | tag;
}

int main(void) {
    int *p = malloc(sizeof *p), *spare = NULL;
    int tag = __VERIFIER_nondet_int() ? 2 : 0;
    if (tag)
        spare = malloc(sizeof *spare);
    struct handle handle = {tagged((uintptr_t)p, tag)};
    p = NULL;
    if (handle.word & 2)
        free(spare);
    free((void *)(handle.word & ~(uintptr_t)3));
    return 0;
}
