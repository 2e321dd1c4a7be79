/* `heapproof lower`: shows the predicates and actions that a program becomes, or its summaries. */
#include "frontend/command/analysis.h"
#include "frontend/command/output.h"
#include "frontend/command/subcommands.h"

static hp_status show(hp_arena *arena, hp_options options, const hp_c_request *request, bool dot) {
    options.output = dot ? options.dot : options.output;
    FILE *out = hp_output_open(&options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    const char *problem = options.summaries
                              ? hp_c_print_summaries(request, options.summaries, dot, arena, out)
                              : hp_c_print_lowered(request, arena, out);
    return hp_output_close(&options, out, problem ? hp_reject("%s", problem) : HP_EXIT_OK);
}

hp_status hp_run_lower(hp_arena *arena, const hp_options *options) {
    if (options->dot && !options->summaries)
        return hp_reject("'--dot' draws summaries, so it needs '--summaries FUNCTION'");
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, &analysis))
        return HP_EXIT_BAD_INPUT;
    hp_status status = show(arena, *options, &analysis.request, false);
    return status == HP_EXIT_OK && options->dot ? show(arena, *options, &analysis.request, true)
                                                : status;
}
