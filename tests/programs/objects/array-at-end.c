// An array at the end of a struct takes the room that was allocated for it.
// expect: proved
#include <stdlib.h>

struct flexible { int size; char bytes[]; };
struct traditional { int size; char bytes[1]; };

int main(void) {
    struct flexible *f = malloc(sizeof *f + 8);
    struct traditional *t = malloc(sizeof *t + 8);
    if (f && t)
        f->bytes[7] = t->bytes[7] = 0;
    free(f);
    free(t);
    return 0;
}
