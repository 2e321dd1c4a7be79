// Two of utlist's singly linked lists are joined, and cells are put beside a found one.
// expect: proved
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *next;
};

int main(void) {
    struct item *head = NULL, *other = NULL, *item, *next;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        if (item->key < 0)
            LL_APPEND(head, item);
        else
            LL_PREPEND(other, item);
    }
    LL_CONCAT(head, other);
    LL_SEARCH_SCALAR(head, item, key, 7);
    if ((next = calloc(1, sizeof *next)))
        LL_PREPEND_ELEM(head, item, next);
    if ((next = calloc(1, sizeof *next)))
        LL_APPEND_ELEM(head, item, next);
    LL_FOREACH_SAFE(head, item, next) {
        LL_DELETE(head, item);
        free(item);
    }
    return 0;
}
