// utlist's doubly linked list is sorted. The merge counts the cells of each run.
// expect: proved
// known-miss: the counters are not related to the lengths of the runs
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *prev, *next;
};

static int by_key(const struct item *x, const struct item *y) {
    return (x->key > y->key) - (x->key < y->key);
}

int main(void) {
    struct item *head = NULL, *item, *next;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        DL_PREPEND(head, item);
    }
    DL_SORT(head, by_key);
    DL_FOREACH_SAFE(head, item, next) {
        DL_DELETE(head, item);
        free(item);
    }
    return 0;
}
