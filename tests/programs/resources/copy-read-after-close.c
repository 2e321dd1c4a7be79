// A copy of the number is no copy of the descriptor.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    int fd = open("data", O_RDONLY);
    if (fd < 0)
        return 1;
    int kept = fd;
    close(fd);
    char byte;
    return read(kept, &byte, 1) != 1; // defect: use-after-close
}
