// Writing one member of a union loses the pointer in another.
#include <stdlib.h>

int main(void) {
    union { int *p; long n; } u = {malloc(sizeof(int))}; // defect: leak
    u.n = 0; // lost-here
    return 0;
}
