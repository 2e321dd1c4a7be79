// A copy of a union keeps the pointer that it holds.
// expect: proved
#include <stdlib.h>

struct value {
    int kind;
    union { long number; char *text; } as;
};

int main(void) {
    struct value a = {1, {.text = malloc(4)}}, b;
    b = a;
    a.as.number = 0;
    free(b.as.text);
    return 0;
}
