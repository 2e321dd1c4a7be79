// A list that is given empty has the count 0, so the helpers' loops are skipped.
// expect: unproved
#include <assert.h>
#include <stdlib.h>

struct node {
    struct node *next;
};

struct stack {
    struct node *top, *bottom;
    unsigned height;
};

static void shrink(struct stack *s, unsigned keep) {
    while (s->height > keep) {
        struct node *old = s->top;
        s->top = old->next;
        s->height--;
        free(old);
    }
}

static void seal(struct stack *s) {
    if (s->bottom)
        s->top->next = NULL;
}

void halve(struct stack *s) {
    shrink(s, s->height / 2);
}

void finish(struct stack *s) {
    assert(s->top == NULL);
    shrink(s, 0);
}

void finish_sealed(struct stack *s) {
    if (s->top)
        return;
    seal(s);
}
