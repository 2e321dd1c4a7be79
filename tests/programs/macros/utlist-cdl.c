// utlist's circular list is filled at both ends and in order, counted, searched and thinned.
// expect: proved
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
    struct item *head = NULL, *item, *next, *last;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        if (item->key < 0)
            CDL_PREPEND(head, item);
        else if (__VERIFIER_nondet_int())
            CDL_APPEND(head, item);
        else
            CDL_INSERT_INORDER(head, item, by_key);
    }
    int count;
    CDL_COUNT(head, item, count);
    CDL_SEARCH_SCALAR(head, item, key, count);
    if (item && (next = calloc(1, sizeof *next))) {
        CDL_REPLACE_ELEM(head, item, next);
        free(item);
    }
    CDL_FOREACH_SAFE(head, item, last, next) {
        if (item->key % 2) {
            CDL_DELETE(head, item);
            free(item);
        }
    }
    CDL_FOREACH_SAFE(head, item, last, next) {
        CDL_DELETE(head, item);
        free(item);
    }
    return 0;
}
