// A dangling pointer may be copied and tested, and null may be freed.
// expect: proved
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p);
    free(p);
    free(NULL);
    int *copy = p;
    return copy == NULL;
}
