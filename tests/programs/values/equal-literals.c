// Two equal string literals may be one array or two.
// expect: unproved
#include <assert.h>

int main(void) {
    const char *a = "text", *b = "text";
    assert(a != b); // unproved: may fail
    return 0;
}
