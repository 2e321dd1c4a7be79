// A freed block was never where one lies that was made before.
// expect: proved
// flags: --malloc-never-fails
#include <stdlib.h>

int main(void) {
    int *kept = malloc(sizeof *kept);
    int *freed = malloc(sizeof *freed);
    free(freed);
    if (freed != kept)
        free(kept);
}
