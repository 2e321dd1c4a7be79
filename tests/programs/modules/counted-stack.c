// A counter in the handle equals the length of its list.
// expect: proved
#include <stdlib.h>

struct node {
    struct node *next;
    int v;
};

struct stack {
    struct node *head;
    size_t count;
};

struct stack *stack_new(void) {
    return calloc(1, sizeof(struct stack));
}

int stack_push(struct stack *q, int v) {
    struct node *n = malloc(sizeof *n);
    if (!n)
        return -1;
    n->v = v;
    n->next = q->head;
    q->head = n;
    q->count++;
    return 0;
}

int stack_pop(struct stack *q) {
    if (q->count == 0)
        return -1;
    struct node *n = q->head;
    int v = n->v;
    q->head = n->next;
    q->count--;
    free(n);
    return v;
}

void stack_free(struct stack *q) {
    while (q->count)
        stack_pop(q);
    free(q);
}
