// Printing a block's address as a number does not keep the block.
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    void *p = malloc(1); // defect: leak
    long address = (long)p;
    printf("%lx\n", address);
    return 0;
}
