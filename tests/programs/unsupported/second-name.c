// An assembler name makes two variables one.
// expect: unproved
#include <stdlib.h>

int x, *p = &x;
extern int *q __asm__("p");

int main(void) {
    q = NULL; // unproved: alias
    return *p;
}
