// An assembler name makes two variables one.
#include <stdlib.h>

int x, *p = &x;
extern int *q __asm__("p");

int main(void) {
    q = NULL;
    return *p; // defect: null-dereference
}
