// The allocator is reached through a struct of hooks that could be replaced.
// expect: proved
#include <stdlib.h>

static struct hooks {
    void *(*allocate)(size_t);
    void (*release)(void *);
} hooks = {malloc, free};

static void *zeroed(size_t size) {
    return calloc(1, size);
}

static int use(struct hooks with) {
    int *p = with.allocate(sizeof *p);
    if (p)
        *p = 1;
    with.release(p);
    return 0;
}

int main(void) {
    use(hooks);
    hooks.allocate = zeroed;
    return use(hooks);
}
