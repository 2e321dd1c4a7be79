// A stack of owned pointers that grows and shrinks with realloc.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

struct stack {
    int **items;
    size_t length, capacity;
};

static int resize(struct stack *stack, size_t capacity) {
    int **items = realloc(stack->items, capacity * sizeof *items);
    if (!items)
        return 0;
    stack->items = items;
    stack->capacity = capacity;
    return 1;
}

static void push(struct stack *stack) {
    if (stack->length == stack->capacity && !resize(stack, stack->capacity * 2 + 1))
        return;
    int *item = malloc(sizeof *item);
    if (item)
        stack->items[stack->length++] = item;
}

int main(void) {
    struct stack stack = {NULL, 0, 0};
    while (__VERIFIER_nondet_int()) {
        int action = __VERIFIER_nondet_int();
        if (action > 2)
            push(&stack);
        else if (stack.length > 0 && action == 2)
            resize(&stack, stack.length);
        else if (stack.length > 0)
            free(stack.items[--stack.length]);
    }
    while (stack.length > 0)
        free(stack.items[--stack.length]);
    free(stack.items);
}
