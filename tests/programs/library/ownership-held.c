// A block that a function holds on to is not the program's to release.
// expect: conditional
#include <stdlib.h>

void enqueue(int *) __attribute__((ownership_holds(malloc, 1)));

int main(void) {
    int *p = malloc(sizeof *p);
    if (p)
        enqueue(p);
    return 0;
}
