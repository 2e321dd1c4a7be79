// `atomic_fetch_sub` gives the count from before, so the block is never freed.
// flags: --malloc-never-fails
#include <stdatomic.h>
#include <stdlib.h>

int main(void) {
    atomic_int *count = malloc(sizeof *count); // defect: leak
    atomic_init(count, 1);
    if (atomic_fetch_sub(count, 1) == 0)
        free(count);
    return 0;
}
