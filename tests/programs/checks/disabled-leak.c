// A run goes on past a leak that is not checked.
// flags: --disable leak
#include <stdlib.h>

int main(void) {
    int *p = malloc(sizeof *p);
    p = NULL;
    return *p; // defect: null-dereference
}
