// Wrappers, and hooks that hold the library's functions, need no set-up.
// expect: proved
#include <stdlib.h>
#include <string.h>

static struct {
    void *(*allocate)(size_t);
    void *(*resize)(void *, size_t);
    void (*release)(void *);
} hooks = {malloc, realloc, free};

static void *must(void *block) {
    if (!block)
        abort();
    return block;
}

static void *zeroed(size_t size) {
    return memset(must(hooks.allocate(size)), 0, size);
}

int main(void) {
    int **p = zeroed(sizeof *p);
    p = must(hooks.resize(p, 2 * sizeof *p));
    hooks.release(*p);
    hooks.release(p);
    return 0;
}
