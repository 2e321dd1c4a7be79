// Parts of a condition that are always true do not hide a failing assertion.
#include <assert.h>
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p);         // step 1: this allocation fails
    assert(p && "out of \"memory\""); // defect: assertion
    free(p);
    return 0;
}
