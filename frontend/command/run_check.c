/* `heapproof check`: analyses a program, or those of a build, and writes the report. */
#include "frontend/command/analysis.h"
#include "frontend/command/delivery.h"
#include "frontend/command/project.h"
#include "frontend/command/shards.h"
#include "frontend/command/subcommands.h"

static hp_status check_files(hp_arena *arena, const hp_options *options) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, NULL, &analysis) || !hp_can_deliver(&analysis.options))
        return HP_EXIT_BAD_INPUT;
    hp_share share = hp_share_of(arena, &analysis.options, &options->operands, 1);
    if (share.begin == share.end)
        analysis.report.checks = analysis.options.checks;
    else if (!hp_analysis_run(&analysis))
        return HP_EXIT_BAD_INPUT;
    analysis.report.shard = share.shard;
    return hp_deliver(&analysis.options, &analysis.report);
}

static hp_status check_project(hp_project *project) {
    hp_options options = project->options;
    options.operands = project->inputs;
    if (!hp_can_deliver(&options))
        return HP_EXIT_BAD_INPUT;
    hp_report report = hp_project_run(project);
    return hp_deliver(&options, &report);
}

static hp_status check_build(hp_arena *arena, const hp_options *options) {
    hp_project project;
    hp_status status =
        hp_project_prepare(arena, options, &project) ? check_project(&project) : HP_EXIT_BAD_INPUT;
    hp_project_close(&project);
    return status;
}

hp_status hp_run_check(hp_arena *arena, const hp_options *options) {
    return options->database ? check_build(arena, options) : check_files(arena, options);
}
