// The only way on is a jump to the label of a statement expression's value.
#include <stdlib.h>

int main(void) {
    int *p = ({
        goto last;
    last:
        (int *)NULL;
    });
    return *p; // defect: null-dereference
}
