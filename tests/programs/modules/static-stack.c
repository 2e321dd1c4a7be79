// Only the operations test the limit of a static counter.
// expect: proved
#include <stdlib.h>

static int stack[32];
static int top;

int push(int v) {
    if (top == 32)
        return -1;
    stack[top++] = v;
    return 0;
}

int pop(void) {
    return top ? stack[--top] : 0;
}
