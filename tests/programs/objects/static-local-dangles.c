// A static local keeps its pointer from one call to the next.
#include <stdlib.h>

static void use(void) { // verdict: defect
    static int *cache;
    if (!cache && !(cache = malloc(sizeof *cache)))
        return;
    *cache = 1;  // defect: use-after-free
    free(cache); // step 2: freed here
}

int main(void) { // verdict: unproved
    use();       // step 1: calling 'use'
    use();       // step 3: calling 'use'
    return 0;
}
