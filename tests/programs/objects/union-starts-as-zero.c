// `{0}` makes a pointer null that shares its bytes with a smaller first member.
// expect: proved
#include <stdlib.h>

int main(void) {
    struct { union { int n; int *p; } as; } value = {0};
    free(value.as.p);
    return 0;
}
