// Descriptors, times and reports. `errx`, and `error` with a status, do not return.
// expect: proved
#include <err.h>
#include <error.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <syslog.h>
#include <time.h>
#include <unistd.h>

int main(void) {
    char *buffer = malloc(64), date[32];
    if (!buffer)
        errx(1, "no memory");
    struct stat status;
    int file = open("input", O_RDONLY);
    if (file < 0 || fstat(file, &status) < 0) {
        free(buffer);
        error(1, 0, "cannot open %s", "input");
    }
    ssize_t count = read(file, buffer, 63);
    if (count >= 0)
        buffer[count] = '\0';
    struct tm *when = localtime(&status.st_mtime);
    if (when && strftime(date, sizeof date, "%F", when))
        syslog(LOG_INFO, "%s: %m", date);
    free(buffer);
    return close(file);
}
