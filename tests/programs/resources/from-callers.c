// Handles that callers give.
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct source {
    int fd;
    FILE *log;
};

int finish(int fd) { // verdict: conditional
    fsync(fd);
    return close(fd);
}

int finish_twice(int fd) {
    close(fd);
    return close(fd); // defect: use-after-close
}

void source_end(struct source *source) { // verdict: conditional
    if (source->fd >= 0)
        close(source->fd);
    source->fd = -1;
}

void log_end(FILE *log) {
    fclose(log);
    fputs("ended", log); // defect: use-after-close
}

int source_open(void) { // verdict: proved
    return open("data", O_RDONLY);
}
