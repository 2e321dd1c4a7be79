// A line that fits leaves the buffer where it is.
// expect: unproved
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    size_t size = 100;
    char *line = malloc(size), *first = line;
    if (!line)
        return 1;
    ssize_t length = getline(&line, &size, stdin);
    if (length > 0 && length < 50)
        *first = 0;
    free(line);
    return 0;
}
