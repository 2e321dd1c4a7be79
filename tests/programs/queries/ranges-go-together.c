// A join forgets which width goes with which level; the list that is built meanwhile has any length.
// expect: proved
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    struct node *next;
};

int main(void) {
    int level = __VERIFIER_nondet_int();
    int width = __VERIFIER_nondet_int();
    if (level > 100 ? width > 8 : width < 20)
        return 0;
    struct node *list = NULL;
    for (struct node *made; (made = malloc(sizeof *made)); list = made)
        made->next = list;
    if (level > 100)
        assert(width <= 8);
    while (list) {
        struct node *next = list->next;
        free(list);
        list = next;
    }
    return 0;
}
