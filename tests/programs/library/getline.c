// `getline` owns and replaces the buffer, and `asprintf` makes one.
// expect: proved
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>

int main(void) {
    char *line = NULL;
    size_t size = 0;
    while (getline(&line, &size, stdin) != -1) {
        char *quoted;
        if (asprintf(&quoted, "> %s", line) < 0)
            break;
        fputs(quoted, stdout);
        free(quoted);
    }
    free(line);
    return 0;
}
