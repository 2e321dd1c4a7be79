// The only precondition that would excuse the fault makes the function's own test pointless.
// expect: defect
#include <stddef.h>

int pick(int n) {
    int *p = n < 0 ? NULL : &n;
    return *p; // defect: null-dereference
}
