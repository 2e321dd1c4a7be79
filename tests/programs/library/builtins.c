// Some of the compiler's functions do not evaluate their arguments, and others give small numbers.
// expect: proved
#include <stdlib.h>

int main(void) {
    int *null = NULL, counts[33] = {0};
    size_t size;
    if (__builtin_constant_p(*null) || __builtin_mul_overflow(4, sizeof(int), &size))
        return 1;
    int *p = malloc(size);
    if (p)
        p[3] = counts[__builtin_popcount((unsigned)rand())] + (int)__builtin_object_size(null, 0);
    free(p);
    if (null)
        __builtin_unreachable();
    return 0;
}
