// Two owners do not fit into one bit, and the neighbouring field is left as it was.
#include <stdlib.h>

int main(void) {
    struct { unsigned valid : 1, owners : 1; } box = {1, 1};
    void *p = malloc(1);
    box.owners++;
    if (box.valid && !box.owners)
        free(p);
    free(p); // defect: double-free
    return 0;
}
