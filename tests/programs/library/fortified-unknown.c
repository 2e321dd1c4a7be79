// A wrapper in a system header is not the body of a library function.
// expect: unproved
// flags: -- -O2 -D_FORTIFY_SOURCE=2
#include <string.h>

int main(void) {
    char a[4] = "abc", b[4];
    memcpy(b, a, sizeof a); // unproved: a call to 'memcpy'
    return 0;
}
