// A pointer that is sent through a pipe is not lost.
// expect: unproved
#include <stdlib.h>
#include <unistd.h>

int main(void) {
    int ends[2];
    char *job = malloc(1);
    if (pipe(ends) || write(ends[1], &job, sizeof job) != sizeof job)
        abort();
    job = NULL;
    if (read(ends[0], &job, sizeof job) != sizeof job)
        abort();
    free(job);
    return 0;
}
