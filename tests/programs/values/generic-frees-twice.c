// The chosen association frees its argument.
#include <stdlib.h>

static void drop_number(long n) {}

#define drop(x) _Generic((x), long: drop_number, default: free)(x)

int main(void) {
    char *text = malloc(4);
    drop(text);
    free(text); // defect: double-free
    return 0;
}
