/* `heapproof check`: analyses a program and writes the report. */
#include "frontend/command/analysis.h"
#include "frontend/command/output.h"
#include "frontend/command/subcommands.h"
#include "frontend/report/json.h"
#include "frontend/report/text.h"

hp_status hp_run_check(hp_arena *arena, const hp_options *options) {
    hp_analysis analysis;
    if (!hp_analysis_prepare(arena, options, NULL, &analysis))
        return HP_EXIT_BAD_INPUT;
    FILE *out = hp_output_open(options);
    if (!out)
        return HP_EXIT_BAD_INPUT;
    if (!hp_analysis_run(&analysis))
        return hp_output_close(options, out, HP_EXIT_BAD_INPUT);

    const hp_report *report = &analysis.report;
    if (options->format == HP_FORMAT_JSON)
        hp_write_json(report, out);
    else
        hp_write_text(report, options->strict, out);
    bool failed = options->strict ? report->verdict != HP_PROVED : report->verdict == HP_DEFECT;
    return hp_output_close(options, out, failed ? HP_EXIT_DEFECT : HP_EXIT_OK);
}
