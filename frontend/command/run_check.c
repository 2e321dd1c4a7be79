/* `heapproof check`: analyses a program, or those of a build, and writes the report. */
#include "frontend/command/analysis.h"
#include "frontend/command/delivery.h"
#include "frontend/command/project.h"
#include "frontend/command/subcommands.h"
#include "frontend/report/merge.h"

static hp_status check_files(hp_arena *arena, const hp_options *options) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, NULL, &analysis) || !hp_can_deliver(options) ||
        !hp_analysis_run(&analysis))
        return HP_EXIT_BAD_INPUT;
    /* Each file has its own copy of a header's static functions, which merging makes one. */
    hp_report report = {.arena = arena};
    hp_merge_report(&(hp_merger){.report = &report}, &analysis.report);
    return hp_deliver(options, &report);
}

static hp_status check_build(hp_arena *arena, hp_options options) {
    hp_project project;
    if (!hp_project_prepare(arena, &options, &project))
        return HP_EXIT_BAD_INPUT;
    options.operands = project.inputs;
    if (!hp_can_deliver(&options))
        return HP_EXIT_BAD_INPUT;
    hp_report report = hp_project_run(&project);
    return hp_deliver(&options, &report);
}

hp_status hp_run_check(hp_arena *arena, const hp_options *options) {
    return options->database ? check_build(arena, *options) : check_files(arena, options);
}
