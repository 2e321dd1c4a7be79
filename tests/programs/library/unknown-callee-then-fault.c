// The second `free` is wrong whatever the function does.
#include <stdlib.h>

void trace(int);

int main(void) {
    int *p = malloc(sizeof *p);
    trace(1);
    free(p);
    free(p); // defect: double-free
    return 0;
}
