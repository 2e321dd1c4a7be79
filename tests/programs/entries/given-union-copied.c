// A copy of a given union has its pointer, so freeing through one spoils the other.
// expect: unproved
#include <stdlib.h>

union value { int *pointer; long number; };

int peek(const union value *given) { // verdict: conditional
    union value copy = *given;
    return *copy.pointer;
}

int peek_late(const union value *given) { // verdict: unproved
    union value copy = *given;
    free(given->pointer);
    return *copy.pointer;
}
