// Both ends of a pipe are closed, one of them as a stream.
// expect: proved
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    int ends[2];
    if (pipe(ends) != 0)
        return 1;
    FILE *out = fdopen(ends[1], "w");
    if (out) {
        fputs("x", out);
        fsync(fileno(out));
        fclose(out);
    } else {
        close(ends[1]);
    }
    char byte;
    long got = read(ends[0], &byte, 1);
    close(ends[0]);
    return got != 1;
}
