#include "frontend/command/reproducers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "frontend/report/harness.h"
#include "frontend/report/names.h"
#include "frontend/system/files.h"
#include "frontend/system/paths.h"
#include "frontend/system/status.h"

/* Without a defect, it is the linker script. Returns 0 or the number of an error. */
static int store(hp_arena *arena, const hp_harness_build *build, const hp_finding *defect) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return errno;
    if (defect)
        hp_write_harness(arena, build, defect, out);
    else
        hp_write_harness_defaults(out);
    const char *path = defect ? hp_format(arena, "%s.c", build->name) : build->defaults;
    int error = fclose(out) == 0 ? hp_store_file(arena, path, text, size) : errno;
    free(text);
    return error;
}

bool hp_store_reproducers(const hp_options *options, const hp_report *report) {
    if (!options->reproducer)
        return true;
    hp_arena *arena = report->arena;
    int error = mkdir(options->reproducer, ACCESSPERMS) == 0 ? 0 : errno;
    if (error == EEXIST)
        error = hp_is_folder(options->reproducer) ? 0 : ENOTDIR;
    hp_strings words = {0};
    hp_add_words(arena, &words, options->compiler_flags);
    hp_add_words(arena, &words, options->operands);
    const char *folder = hp_absolute_path(arena, options->reproducer);
    hp_harness_build build = {.defaults = hp_path_in(arena, folder, "replay.ld"),
                              .words = words.items,
                              .flag_count = options->compiler_flags.count,
                              .count = words.count,
                              .folder = hp_absolute_path(arena, "."),
                              .locate = hp_absolute_path};
    for (unsigned i = 0, number = 0; i < report->findings.count && !error; i++) {
        const hp_finding *finding = &report->findings.items[i];
        if (!finding->run)
            continue;
        build.name =
            hp_format(arena, "%s/replay-%u-%s", folder, ++number, hp_check_name(finding->check));
        error = number == 1 ? store(arena, &build, NULL) : 0;
        error = error ? error : store(arena, &build, finding);
    }
    if (error)
        (void)hp_reject("cannot write in '%s': %s", options->reproducer, strerror(error));
    return !error;
}
