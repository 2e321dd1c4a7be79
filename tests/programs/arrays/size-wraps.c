// The size of the array wraps, so the block is smaller than its count says.
#include <stdlib.h>

unsigned __VERIFIER_nondet_uint(void);

int main(void) {
    unsigned count = __VERIFIER_nondet_uint(); // step 1: 'count' is 1073741825
    if (count < 0x40000001u || count > 0x40000002u)
        return 0;
    int *numbers = malloc(count * 4u);
    if (numbers)
        numbers[2] = 0; // defect: out-of-bounds // step 2: 4 bytes at offset 8, in an object of 4 bytes
    free(numbers);
}
