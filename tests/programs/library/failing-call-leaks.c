// A system call may fail, and its error path is followed.
// flags: --malloc-never-fails
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    char *buffer = malloc(64); // defect: leak
    int file = open("no such file", O_RDONLY);
    if (file < 0)
        return 1; // lost-here
    (void)!read(file, buffer, 64);
    free(buffer);
    return close(file);
}
