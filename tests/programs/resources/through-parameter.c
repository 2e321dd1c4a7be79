// A descriptor comes back through a pointer, and as a result.
// expect: proved
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static int open_into(int *fd) {
    *fd = open("data", O_RDONLY);
    return *fd >= 0;
}

static long copy_of(int fd) {
    return dup(fd);
}

int main(void) {
    int fd;
    if (!open_into(&fd))
        return 1;
    long copy = copy_of(fd);
    close(fd);
    if (copy < 0)
        return 1;
    dup2((int)copy, STDIN_FILENO);
    printf("%ld\n", copy);
    return close((int)copy);
}
