// The row past the end of a matrix has an address.
// expect: proved
#include <assert.h>

int main(void) {
    int matrix[2][3];
    int *end = matrix[2];
    assert(end - matrix[0] == 6);
    return 0;
}
