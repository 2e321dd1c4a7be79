// Every buffer is on an SLIST of all. Some then join a second SLIST, in the opposite order.
// expect: proved
#include <stdlib.h>
#include <sys/queue.h>

int __VERIFIER_nondet_int(void);

struct buffer {
    int writes;
    SLIST_ENTRY(buffer) all;
    SLIST_ENTRY(buffer) dirty;
};
SLIST_HEAD(buffers, buffer);

int main(void) {
    struct buffers all = {NULL}, dirty = {NULL};
    struct buffer *b;
    while (__VERIFIER_nondet_int() && (b = calloc(1, sizeof *b)))
        SLIST_INSERT_HEAD(&all, b, all);
    SLIST_FOREACH(b, &all, all)
        if (__VERIFIER_nondet_int())
            SLIST_INSERT_HEAD(&dirty, b, dirty);
    while ((b = SLIST_FIRST(&dirty))) {
        SLIST_REMOVE_HEAD(&dirty, dirty);
        SLIST_NEXT(b, dirty) = NULL;
        b->writes++;
    }
    while ((b = SLIST_FIRST(&all))) {
        SLIST_REMOVE_HEAD(&all, all);
        free(b);
    }
    return 0;
}
