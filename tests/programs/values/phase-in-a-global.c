// A global that counts through a few phases says which pointers are set.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

struct node {
    struct node *next;
};

static struct node *stack, *fresh;
static int phase;

static void step(void) {
    switch (phase++) {
    case 0: break;
    case 1: fresh = malloc(sizeof *fresh); break;
    case 2: break;
    case 3: fresh->next = stack; break;
    case 4: break;
    case 5: stack = fresh; break;
    default: phase = 0;
    }
}

int main(void) {
    while (rand())
        step();
    return 0;
}
