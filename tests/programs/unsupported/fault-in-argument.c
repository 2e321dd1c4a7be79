// A fault before an unknown function is called does not depend on that function.
#include <stdlib.h>

void unknown(int);

int main(void) {
    int *p = NULL;
    unknown(*p); // defect: null-dereference
    return 0;
}
