// Clang does not evaluate a value that a later designator overrides (C11 6.7.9).
// expect: proved
#include <stdlib.h>

int main(void) {
    struct { int *p; } box = {.p = malloc(sizeof(int)), .p = NULL};
    return box.p != NULL;
}
