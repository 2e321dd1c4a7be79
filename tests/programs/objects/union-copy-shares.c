// A copy of a union at another offset points to the same block.
#include <stdlib.h>

union datum { void *pointer; long number; };
struct timer { long due; union datum datum; };

int main(void) {
    struct timer timer;
    union datum datum = {malloc(4)};
    timer.datum = datum;
    free(datum.pointer);
    free(timer.datum.pointer); // defect: double-free
    return 0;
}
