/* `heapproof check`: analyses a program, or those of a build, and writes the report. */
#include "frontend/command/analysis.h"
#include "frontend/command/competition.h"
#include "frontend/command/delivery.h"
#include "frontend/command/fixing.h"
#include "frontend/command/reproducers.h"
#include "frontend/command/subcommands.h"
#include "frontend/project/project.h"
#include "frontend/project/shards.h"

/* Each gives, in `settled`, the options under which the report is to be delivered. */

static bool check_files(hp_arena *arena, const hp_options *options, hp_options *settled,
                        hp_report *report) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, &analysis) || !hp_can_deliver(&analysis.options))
        return false;
    hp_share share = hp_share_of(arena, &analysis.options, &options->operands, 1);
    if (share.begin == share.end)
        analysis.report.checks = analysis.options.checks;
    else if (!hp_analysis_run(&analysis))
        return false;
    analysis.report.shard = share.shard;
    *settled = analysis.options;
    *report = analysis.report;
    return true;
}

static bool check_build(hp_arena *arena, const hp_options *options, hp_options *settled,
                        hp_report *report) {
    hp_project project;
    bool ready = hp_project_prepare(arena, options, &project);
    *settled = project.options;
    settled->operands = project.inputs;
    ready = ready && hp_can_deliver(settled);
    if (ready)
        *report = hp_project_run(&project);
    hp_project_close(&project);
    return ready;
}

static bool check_again(hp_arena *arena, const hp_options *options, hp_report *report) {
    hp_options settled;
    return (options->database ? check_build : check_files)(arena, options, &settled, report);
}

hp_status hp_run_check(hp_arena *arena, const hp_options *options) {
    if (options->property)
        return hp_check_property(arena, options);
    if (options->witness)
        return hp_reject("'--witness' needs '--property'");
    if (options->reproducer && options->database)
        return hp_reject("'--reproducer' needs the files of one program, not '-p'");
    if (options->fix && options->shard.count > 1)
        return hp_reject("'--fix' needs the whole run, not a shard");
    hp_options settled;
    hp_report report;
    if (!(options->database ? check_build : check_files)(arena, options, &settled, &report) ||
        (options->fix && !hp_fix_files(options, check_again, &report)) ||
        !hp_store_reproducers(&settled, &report))
        return HP_EXIT_BAD_INPUT;
    return hp_deliver(&settled, &report);
}
