// Each frame is dead once it has been popped and read; the result has no name.
#include <stdio.h>
#include <stdlib.h>

int __VERIFIER_nondet_int(void);

struct frame {
    int depth;
    struct frame *below;
};

static void push(struct frame **top, int depth) {
    struct frame *frame = malloc(sizeof *frame); // defect: leak
    if (!frame)
        return;
    frame->depth = depth;
    frame->below = *top;
    *top = frame; // no-remark: free-here
}

static int pop(struct frame **top) {
    struct frame *frame = *top;
    *top = frame->below; // no-remark: free-here
    return frame->depth; // remark: free-here
}

int main(void) {
    struct frame *top = NULL;
    while (__VERIFIER_nondet_int())
        push(&top, __VERIFIER_nondet_int());
    while (top)
        printf("%d\n", pop(&top));
    return 0;
}
