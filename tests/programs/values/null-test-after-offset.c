// The test comes after the header is skipped, so it misses a failed allocation.
#include <stdlib.h>

int main(void) {
    long *payload = (long *)malloc(2 * sizeof(long)) + 1;
    if (!payload)
        return 1;
    *payload = 0; // defect: unchecked-allocation
    free(payload - 1);
    return 0;
}
