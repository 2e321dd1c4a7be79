// A buffer is freed while it is still on the second of its two SLISTs.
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
    if ((b = SLIST_FIRST(&all))) {
        SLIST_REMOVE_HEAD(&all, all);
        free(b);
    }
    while ((b = SLIST_FIRST(&dirty))) {
        SLIST_REMOVE_HEAD(&dirty, dirty); // defect: use-after-free
        SLIST_NEXT(b, dirty) = NULL;
        b->writes++;
    }
    while ((b = SLIST_FIRST(&all))) {
        SLIST_REMOVE_HEAD(&all, all);
        free(b);
    }
    return 0;
}
