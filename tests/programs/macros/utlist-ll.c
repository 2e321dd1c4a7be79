// utlist's singly linked list is filled at both ends and in order, counted, searched and thinned.
// expect: proved
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *next;
};

static int by_key(const struct item *x, const struct item *y) {
    return (x->key > y->key) - (x->key < y->key);
}

int main(void) {
    struct item *head = NULL, *item, *next;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        if (item->key < 0)
            LL_PREPEND(head, item);
        else if (__VERIFIER_nondet_int())
            LL_APPEND(head, item);
        else
            LL_INSERT_INORDER(head, item, by_key);
    }
    int count;
    LL_COUNT(head, item, count);
    LL_SEARCH_SCALAR(head, item, key, count);
    if (item && (next = calloc(1, sizeof *next))) {
        LL_REPLACE_ELEM(head, item, next);
        free(item);
    }
    LL_FOREACH_SAFE(head, item, next) {
        if (item->key % 2) {
            LL_DELETE(head, item);
            free(item);
        }
    }
    LL_FOREACH_SAFE(head, item, next) {
        LL_DELETE(head, item);
        free(item);
    }
    return 0;
}
