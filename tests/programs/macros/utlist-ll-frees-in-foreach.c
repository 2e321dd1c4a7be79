// LL_FOREACH reads the link of the cell that its body has freed.
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *next;
};

int main(void) {
    struct item *head = NULL, *item;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        LL_APPEND(head, item);
    }
    LL_FOREACH(head, item) // defect: use-after-free
        free(item);
    return 0;
}
