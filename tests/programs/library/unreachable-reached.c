// What the program calls unreachable is an assumption, unless the proof agrees.
// expect: conditional
#include <stdlib.h>

int main(void) {
    if (rand() == 7)
        __builtin_unreachable();
    return 0;
}
