// Clean-up functions run on every way out of a block, the last declared first.
// expect: proved
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct box { int *p; };

static void drop_box(struct box **box) {
    free(*box);
}

static void empty_box(struct box **box) {
    free((*box)->p);
}

static int work(void) {
    __attribute__((cleanup(drop_box))) struct box *box = malloc(sizeof *box);
    if (!box)
        return 0;
    while (__VERIFIER_nondet_int()) {
        __attribute__((cleanup(empty_box))) struct box *user = box;
        user->p = malloc(sizeof(int));
        if (!user->p)
            continue;
        if (__VERIFIER_nondet_int())
            break;
        if (__VERIFIER_nondet_int())
            goto out;
        if (__VERIFIER_nondet_int())
            return *user->p = 1;
    }
out:
    return 0;
}

int main(void) {
    return work();
}
