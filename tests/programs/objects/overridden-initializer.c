// A value that a later designator overrides need not be evaluated (C11 6.7.9).
// expect: unproved
#include <stdlib.h>

int main(void) {
    struct { int *p; } box = {.p = malloc(sizeof(int)), .p = NULL}; // unproved: overrid
    return box.p != NULL;
}
