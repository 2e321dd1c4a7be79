/* `heapproof tvp`: runs a TVLA specification and writes the results. */
#include "frontend/command/output.h"
#include "frontend/command/subcommands.h"
#include "frontend/tvp/results.h"

static bool write_to(hp_arena *arena, hp_options options, const char *path, hp_tvp_writer *write,
                     const hp_tvp_result *result) {
    options.output = path;
    FILE *out = hp_output_open(&options);
    if (!out)
        return false;
    write(arena, result, out);
    return hp_output_close(&options, out, HP_EXIT_OK) == HP_EXIT_OK;
}

hp_status hp_run_tvp(hp_arena *arena, const hp_options *options) {
    if (options->operands.count != 2)
        return hp_reject("'tvp' takes a program and its input: PROGRAM.tvp INPUT.tvs");
    if (options->format != HP_FORMAT_TEXT && options->format != HP_FORMAT_JSON)
        return hp_reject("'tvp' writes only text and JSON");
    hp_tvp_request request = {.program = options->operands.items[0],
                              .input = options->operands.items[1],
                              .properties = options->properties,
                              .join = options->join,
                              .macros = options->macros.items,
                              .macro_count = options->macros.count,
                              .seconds = options->seconds,
                              .memory = options->memory};
    hp_tvp_result result;
    const char *problem = hp_tvp_analyse(arena, &request, &result);
    if (problem)
        return hp_reject("%s", problem);

    hp_tvp_writer *report =
        options->format == HP_FORMAT_JSON ? hp_tvp_write_json : hp_tvp_write_text;
    if ((options->tvs &&
         !write_to(arena, *options, options->tvs, hp_tvp_write_structures, &result)) ||
        (options->dot &&
         !write_to(arena, *options, options->dot, hp_tvp_write_pictures, &result)) ||
        !write_to(arena, *options, options->output, report, &result))
        return HP_EXIT_BAD_INPUT;
    return !result.complete || (options->strict && result.messages) ? HP_EXIT_DEFECT : HP_EXIT_OK;
}
