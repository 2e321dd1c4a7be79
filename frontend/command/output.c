#include "frontend/command/output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "frontend/system/files.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"

static bool is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

static const char *obstacle(hp_arena *arena, const hp_options *options) {
    const char *path = options->output;
    bool input = options->config && is_same_file(path, options->config);
    for (unsigned i = 0; i < options->operands.count; i++)
        input |= is_same_file(path, options->operands.items[i]);
    if (input)
        return "it is an input file";
    if (hp_is_folder(path))
        return strerror(EISDIR);
    /* As when the value of `-o` is forgotten, and it takes the first source file. */
    if (hp_is_file(path) && hp_matches(hp_base_name(hp_real_path(arena, path)),
                                       "*.c *.h .heapproof.json compile_commands.json"))
        return "it is part of the project, not a report";
    if (access(path, W_OK) == 0 ||
        (errno == ENOENT && access(hp_folder_of(arena, path), W_OK | X_OK) == 0))
        return NULL;
    return strerror(errno);
}

bool hp_output_is_allowed(const hp_options *options) {
    if (!options->output)
        return true;
    hp_arena *arena = hp_arena_new();
    const char *problem = obstacle(arena, options);
    if (problem)
        (void)hp_reject("cannot write '%s': %s", options->output, problem);
    hp_arena_delete(arena);
    return problem == NULL;
}

FILE *hp_output_open(const hp_options *options) {
    if (!options->output)
        return stdout;
    if (!hp_output_is_allowed(options))
        return NULL;
    FILE *out = hp_memory_stream();
    if (!out)
        (void)hp_reject("cannot write '%s': %s", options->output, strerror(errno));
    return out;
}

/* Returns 0, or the number of an error. */
static int store(hp_arena *arena, const char *path, FILE *result) {
    size_t size = 0;
    const char *data =
        fflush(result) == 0 && !ferror(result) && lseek(fileno(result), 0, SEEK_SET) == 0
            ? hp_read_all(arena, fileno(result), &size)
            : NULL;
    if (!data)
        return errno ? errno : EIO;
    return hp_store_file(arena, path, data, size);
}

hp_status hp_output_close(const hp_options *options, FILE *out, hp_status status) {
    if (!options->output)
        return status;
    hp_arena *arena = hp_arena_new();
    bool abandoned = status == HP_EXIT_BAD_INPUT && ftell(out) == 0;
    int error = abandoned ? 0 : store(arena, options->output, out);
    hp_arena_delete(arena);
    (void)fclose(out);
    return error ? hp_reject("cannot write '%s': %s", options->output, strerror(error)) : status;
}
