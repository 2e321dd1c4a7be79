// A bit-field says who owns the block.
// expect: proved
#include <stdlib.h>

int main(void) {
    int x;
    struct { int *p; unsigned owned : 1; } box = {&x, 0};
    if (box.owned)
        free(box.p);
    return 0;
}
