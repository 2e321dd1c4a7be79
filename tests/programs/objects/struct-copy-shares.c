// A copy of a struct shares its block.
#include <stdlib.h>

struct box { int *parts[2]; };

int main(void) {
    struct box a = {{NULL, malloc(sizeof(int))}}, b = a;
    free(a.parts[1]);
    free(b.parts[1]); // defect: double-free
    return 0;
}
