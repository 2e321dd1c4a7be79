// A function is called directly also through parentheses and `*`.
#include <stdlib.h>

int main(void) {
    int *p = (malloc)(sizeof *p);
    __builtin_free(p);
    (*free)(p); // defect: double-free
    return 0;
}
