#include "frontend/command/output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

FILE *hp_output_open(const hp_options *options) {
    if (!options->output)
        return stdout;
    for (unsigned i = 0; i < options->operands.count; i++) {
        if (is_same_file(options->output, options->operands.items[i])) {
            (void)hp_reject("cannot write '%s': it is an input file", options->output);
            return NULL;
        }
    }
    FILE *out = fopen(options->output, "we");
    if (!out)
        (void)hp_reject("cannot write '%s': %s", options->output, strerror(errno));
    return out;
}

hp_status hp_output_close(const hp_options *options, FILE *out, hp_status status) {
    if (!options->output)
        return status;
    bool failed = ferror(out);
    if (fclose(out) != 0 || failed)
        return hp_reject("cannot write '%s': %s", options->output, strerror(errno));
    return status;
}
