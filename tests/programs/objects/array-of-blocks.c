// A loop fills a short array with blocks, and another frees them.
// expect: proved
#include <stdlib.h>

int main(void) {
    int *blocks[3];
    for (int i = 0; i < 3; i++)
        blocks[i] = malloc(sizeof(int));
    for (int i = 0; i < 3; i++)
        free(blocks[i]);
    return 0;
}
