// A tag in a pointer's last byte can be taken out again, so the block is not lost.
// expect: unproved
#include <stdlib.h>

int main(void) {
    union { char *text; unsigned char bytes[sizeof(char *)]; } v;
    v.text = malloc(4);
    v.bytes[sizeof v - 1] = 1;
    v.bytes[sizeof v - 1] = 0;
    free(v.text);
    return 0;
}
