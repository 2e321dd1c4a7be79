// Attributes say what ends the program, what allocates and what releases.
// expect: conditional
#include <stdlib.h>

_Noreturn void die(const char *);
void quit(int) __attribute__((noreturn));
void *grab(size_t) __attribute__((malloc, alloc_size(1), returns_nonnull));
void *pool_grab(void *pool, size_t) __attribute__((malloc, alloc_size(2), returns_nonnull));
int *make(void) __attribute__((ownership_returns(malloc)));
void drop(int *) __attribute__((ownership_takes(malloc, 1)));
void keep(int *) __attribute__((ownership_holds(malloc, 1)));
int weigh(int **) __attribute__((pure));

int main(void) {
    int *p = make(), *q = make(), *none = NULL;
    if (!p)
        die("no memory");
    if (!q)
        quit(1);
    int *r = grab(2 * sizeof *r);
    r[1] = *p + *q + weigh(&none);
    *(int *)pool_grab(NULL, sizeof(int)) = 0;
    free(none);
    free(r);
    drop(p);
    keep(q);
    return 0;
}
