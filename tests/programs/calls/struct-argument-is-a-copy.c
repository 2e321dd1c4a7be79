// The callee clears its own copy, so the caller's still dangles.
#include <stdlib.h>

struct box { int *p; };

static void empty(struct box box) {
    free(box.p); // defect: double-free
    box.p = NULL;
}

int main(void) {
    struct box box = {malloc(sizeof(int))};
    empty(box);
    empty(box);
    return 0;
}
