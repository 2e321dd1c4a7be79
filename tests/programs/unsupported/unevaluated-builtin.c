// Some of the compiler's functions do not evaluate their arguments.
// expect: unproved
#include <stdlib.h>

int main(void) {
    int *p = NULL;
    return __builtin_constant_p(*p); // unproved: __builtin_constant_p
}
