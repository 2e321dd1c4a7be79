// The stored label leads back to a `free`.
#include <stdlib.h>

int main(void) {
    void *then = &&again, *p = malloc(1);
again:
    free(p); // defect: double-free
    void *now = then;
    then = &&out;
    goto *now;
out:
    return 0;
}
