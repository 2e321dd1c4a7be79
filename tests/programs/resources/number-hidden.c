// The number goes where it cannot be followed, so neither a proof nor a leak may be claimed.
// expect: unproved
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int encoded(void) {
    int fd = open("data", O_RDONLY);
    return fd < 0 ? 0 : fd + 1;
}

int main(void) {
    int code = encoded();
    if (code)
        close(code - 1);
}
