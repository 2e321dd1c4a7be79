/* `heapproof scan`: runs a build, and checks what it has compiled. */
#include <errno.h>
#include <string.h>

#include "frontend/command/delivery.h"
#include "frontend/command/installation.h"
#include "frontend/scan/build.h"
#include "frontend/scan/commands.h"
#include "frontend/scan/record.h"
#include "frontend/system/paths.h"
#include "frontend/system/streams.h"

static hp_status check_records(hp_arena *arena, hp_options options, FILE *log) {
    size_t size = 0;
    const char *records = hp_read_all(arena, fileno(log), &size);
    FILE *database = records ? hp_memory_stream() : NULL;
    if (!database)
        return hp_reject("cannot read what the build has compiled: %s", strerror(errno));
    hp_status status = HP_EXIT_BAD_INPUT;
    if (!hp_write_commands(arena, records, size, database) || fflush(database) != 0) {
        (void)hp_reject("the build compiled no C file; if it is up to date, clean it first");
    } else {
        options.database = hp_descriptor_path(arena, fileno(database));
        hp_subcommand *check = hp_load_subcommand(arena, "hp_run_check");
        status = check ? check(arena, &options) : HP_EXIT_OWN_FAULT;
    }
    (void)fclose(database);
    return status;
}

hp_status hp_run_scan(hp_arena *arena, const hp_options *options) {
    hp_strings command = options->compiler_flags;
    if (!command.count || options->operands.count)
        return hp_reject(
            "'scan' takes the build's command after '--': heapproof scan -o report -- make");
    hp_options rest = *options;
    rest.compiler_flags = (hp_strings){0};
    (void)hp_add_setting(arena, &rest, "format", "html");
    if (rest.format == HP_FORMAT_HTML && !rest.output)
        rest.output = "heapproof-report";
    const char *recorder = hp_installed_path(arena, HP_RECORDER);
    if (!recorder || !hp_can_deliver(&rest))
        return HP_EXIT_BAD_INPUT;
    FILE *log = hp_is_file(recorder) ? hp_memory_stream() : NULL;
    if (!log)
        return hp_reject("cannot watch the build with '%s': %s", recorder, strerror(errno));
    /* A report on standard output must not be mixed with what the build prints. */
    hp_build_outcome build = hp_run_build(arena, command, recorder, log, !rest.output);
    hp_status status = build.stopped ? HP_EXIT_BAD_INPUT : check_records(arena, rest, log);
    (void)fclose(log);
    if (build.status && !build.stopped)
        (void)hp_reject(
            "the build has failed with status %d, so a report covers only what it compiled",
            build.status);
    return build.status ? (hp_status)build.status : status;
}
