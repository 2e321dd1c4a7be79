// A long local array is filled in part, and emptied from the end.
// expect: proved
#include <stdlib.h>
#include <string.h>

int __VERIFIER_nondet_int(void);

int main(void) {
    int *kept[100];
    size_t count = 0;
    while (count < 100 && __VERIFIER_nondet_int()) {
        kept[count] = malloc(sizeof(int));
        if (!kept[count])
            break;
        *kept[count++] = 1;
    }
    int sum = 0;
    while (count--) {
        sum += *kept[count];
        free(kept[count]);
    }
    return sum;
}
