// The new descriptor is meant to take the place of standard input.
// expect: unproved
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    close(STDIN_FILENO);
    return open("/dev/null", O_RDONLY) < 0;
}
