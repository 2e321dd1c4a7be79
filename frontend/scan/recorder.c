/* The library that `heapproof scan` preloads into every process of a build. In a compiler it
 * records the command line, before `main` starts. The build's own choice of compiler and flags
 * stays as it is. */
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "frontend/scan/record.h"

/* A cache counts as a compiler, since on a hit it runs none. */
static bool is_compiler(const char *path) {
    static const char *const patterns[] = {"cc",     "*-cc",          "*gcc",   "*gcc-[0-9]*",
                                           "*clang", "*clang-[0-9]*", "ccache", "sccache",
                                           "distcc", "icecc"};
    const char *slash = strrchr(path, '/');
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++)
        if (fnmatch(patterns[i], slash ? slash + 1 : path, 0) == 0)
            return true;
    return false;
}

static void append(const char *log, const char *record, size_t size) {
    int descriptor = open(log, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0 || write(descriptor, record, size) != (ssize_t)size)
        (void)fputs("heapproof: warning: this compilation could not be recorded\n", stderr);
    if (descriptor >= 0)
        (void)close(descriptor);
}

/* The GNU C library gives a constructor the arguments of `main`. */
__attribute__((constructor)) static void record_command(int count, char **arguments) {
    const char *log = getenv(HP_LOG_VARIABLE);
    char folder[PATH_MAX];
    if (!log || count < 1 || !is_compiler(arguments[0]) || !getcwd(folder, sizeof folder))
        return;
    char *record = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&record, &size);
    if (!out)
        return;
    (void)fprintf(out, "%s%c%d%c", folder, 0, count, 0);
    for (int i = 0; i < count; i++)
        (void)fprintf(out, "%s%c", arguments[i], 0);
    if (fclose(out) == 0)
        append(log, record, size);
    free(record);
    (void)unsetenv(HP_LOG_VARIABLE); /* what it starts is a part of the same compilation */
}
