// `realloc` moves what the block holds, acts as `malloc` on null, and keeps the block if it fails.
// expect: proved
#include <stdlib.h>

struct pair {
    int *first, *second;
};

int main(void) {
    struct pair *p = realloc(NULL, sizeof *p);
    if (!p)
        return 1;
    p->first = malloc(sizeof(int));
    struct pair *more = reallocarray(p, 2, sizeof *p);
    if (more)
        p = more;
    free(p->first);
    free(p);
    return 0;
}
