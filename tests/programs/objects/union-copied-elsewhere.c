// A union keeps its pointer when it is copied to another offset, and back.
// expect: proved
#include <stdlib.h>

union datum { void *pointer; long number; };
struct timer { long due; union datum datum; };

static void set(struct timer *timer, union datum datum) {
    timer->datum = datum;
}

int main(void) {
    struct timer timer;
    union datum datum = {malloc(4)};
    set(&timer, datum);
    datum.number = 0;
    datum = timer.datum;
    free(datum.pointer);
    return 0;
}
