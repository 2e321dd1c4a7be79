// The deepest call frees a cell that a caller far above still holds, and then writes to.
// flags: --malloc-never-fails
#include <assert.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct node {
    int mark;
    struct node *next;
};

static struct node *reverse(struct node *list, struct node *done) {
    if (!list) {
        struct node *last = done;
        for (int i = 0; i < 4 && last; i++)
            last = last->next;
        if (last && last->next) {
            struct node *extra = last->next;
            last->next = extra->next;
            free(extra); // step 1: freed
        }
        return done;
    }
    struct node *rest = list->next;
    list->next = done;
    struct node *head = reverse(rest, list); // step 2: returns
    list->mark = 1; // defect: use-after-free
    return head;
}

int main(void) {
    static struct node *list;
    struct node *built = NULL;
    while (__VERIFIER_nondet_int()) {
        struct node *node = malloc(sizeof *node);
        node->next = built;
        built = node;
    }
    list = reverse(built, NULL);
}
