/* `heapproof lower`: shows the predicates and actions that a program becomes. */
#include "frontend/command/analysis.h"
#include "frontend/command/output.h"
#include "frontend/command/subcommands.h"

hp_status hp_run_lower(hp_arena *arena, const hp_options *options) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, NULL, &analysis))
        return HP_EXIT_BAD_INPUT;
    FILE *out = hp_output_open(options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    const char *problem = hp_c_print_lowered(&analysis.request, arena, out);
    return hp_output_close(options, out, problem ? hp_reject("%s", problem) : HP_EXIT_OK);
}
