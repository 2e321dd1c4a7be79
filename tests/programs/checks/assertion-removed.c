// An assertion that NDEBUG removes does not guard what follows.
// flags: -- -DNDEBUG
#include <assert.h>
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p); // step 1: this allocation fails
    assert(p);
    *p = 0; // defect: unchecked-allocation
    free(p);
    return 0;
}
