// Initializers that stand for more values than they seem to are not skipped.
// expect: unproved
#include <stdlib.h>

static void embedded(void) {
    unsigned char start[] = {
#embed __FILE__ limit(4) // unproved: this initializer
    };
}

int main(void) {
    int *p = NULL;
    _Complex double z = {1, *p}; // unproved: this initializer
    return 0;
}
