// Two of utlist's doubly linked lists are joined, and cells are put beside a found one.
// expect: proved
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *prev, *next;
};

int main(void) {
    struct item *head = NULL, *other = NULL, *item, *next;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        if (item->key < 0)
            DL_APPEND(head, item);
        else
            DL_PREPEND(other, item);
    }
    DL_CONCAT(head, other);
    DL_SEARCH_SCALAR(head, item, key, 7);
    if ((next = calloc(1, sizeof *next)))
        DL_PREPEND_ELEM(head, item, next);
    if ((next = calloc(1, sizeof *next)))
        DL_APPEND_ELEM(head, item, next);
    DL_FOREACH_SAFE(head, item, next) {
        DL_DELETE(head, item);
        free(item);
    }
    return 0;
}
