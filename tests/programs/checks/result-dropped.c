// The result of a call is the only pointer to its block.
#include <stdlib.h>

static int *make(void) {        // verdict: proved
    return malloc(sizeof(int)); // defect: leak // step 1: allocated here
}

int main(void) { // verdict: defect
    make();      // lost-here
    return 0;
}
