/* `heapproof check`: analyses a program, or those of a build, and writes the report. */
#include "frontend/command/analysis.h"
#include "frontend/command/output.h"
#include "frontend/command/project.h"
#include "frontend/command/subcommands.h"
#include "frontend/report/json.h"
#include "frontend/report/merge.h"
#include "frontend/report/text.h"

static hp_status write_report(const hp_options *options, const hp_report *report, FILE *out) {
    if (options->format == HP_FORMAT_JSON)
        hp_write_json(report, out);
    else
        hp_write_text(report, options->strict, out);
    if (report->unchecked.count)
        return HP_EXIT_BAD_INPUT;
    bool failed = options->strict ? report->verdict != HP_PROVED : report->verdict == HP_DEFECT;
    return failed ? HP_EXIT_DEFECT : HP_EXIT_OK;
}

static hp_status check_files(hp_arena *arena, const hp_options *options) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, NULL, &analysis))
        return HP_EXIT_BAD_INPUT;
    FILE *out = hp_output_open(options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    if (!hp_analysis_run(&analysis))
        return hp_output_close(options, out, HP_EXIT_BAD_INPUT);
    /* Each file has its own copy of a header's static functions, which merging makes one. */
    hp_report report = {.arena = arena};
    hp_merge_report(&(hp_merger){.report = &report}, &analysis.report);
    return hp_output_close(options, out, write_report(options, &report, out));
}

static hp_status check_build(hp_arena *arena, hp_options options) {
    hp_project project;
    if (!hp_project_prepare(arena, &options, &project))
        return HP_EXIT_BAD_INPUT;
    options.operands = project.inputs;
    FILE *out = hp_output_open(&options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    hp_report report = hp_project_run(&project);
    return hp_output_close(&options, out, write_report(&options, &report, out));
}

hp_status hp_run_check(hp_arena *arena, const hp_options *options) {
    return options->database ? check_build(arena, *options) : check_files(arena, options);
}
