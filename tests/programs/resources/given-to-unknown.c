// A function without a body may keep the descriptor, or close it.
// expect: conditional
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void watch(int fd);

int main(void) {
    int fd = open("data", O_RDONLY);
    if (fd >= 0)
        watch(fd);
}
