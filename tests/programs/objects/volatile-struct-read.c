// A volatile struct is read even if its value is dropped.
#include <stdlib.h>

struct device { int status; };

int main(void) {
    volatile struct device *device = NULL;
    (void)*device; // defect: null-dereference
    return 0;
}
