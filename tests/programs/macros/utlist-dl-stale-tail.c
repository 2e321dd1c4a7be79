// The last cell is freed without DL_DELETE, and DL_APPEND links the next one to it.
#include <stdlib.h>
#include <utlist.h>

int __VERIFIER_nondet_int(void);

struct item {
    int key;
    struct item *prev, *next;
};

int main(void) {
    struct item *head = NULL, *item;
    while (__VERIFIER_nondet_int() && (item = malloc(sizeof *item))) {
        item->key = __VERIFIER_nondet_int();
        DL_APPEND(head, item); // defect: use-after-free
        if (item->key == 0 && item != head) {
            item->prev->next = NULL;
            free(item);
        }
    }
    exit(0);
}
