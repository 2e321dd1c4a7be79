// A range gives each element the value, and a later designator overrides one.
#include <stddef.h>

int main(void) {
    int x = 0, *all[4] = {[0 ... 3] = &x, [2] = NULL};
    *all[0] = *all[1] + *all[3];
    return *all[2]; // defect: null-dereference
}
