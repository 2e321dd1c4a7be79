// A circular list has no null at its end, so DL_FOREACH_SAFE comes round again.
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *prev, *next;
};

int main(void) {
    struct item *head = NULL, *item, *next;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        CDL_APPEND(head, item);
    }
    DL_FOREACH_SAFE(head, item, next) // defect: use-after-free
        free(item);
    return 0;
}
