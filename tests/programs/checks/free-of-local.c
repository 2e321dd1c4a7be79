// A local is freed.
#include <stdlib.h>

int main(void) {
    int x, *p = &x;
    free(p); // defect: invalid-free
    return 0;
}
