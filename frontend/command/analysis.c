#include "frontend/command/analysis.h"

#include "core/budget.h"
#include "frontend/command/config.h"
#include "frontend/command/parse.h"
#include "frontend/command/status.h"

/* A limit that is spent must not become 0, which means none. */
static double time_left(double limit, double spent) {
    if (limit == 0)
        return 0;
    return limit > spent ? limit - spent : 1e-9;
}

hp_c_request hp_request_of(const hp_options *options, double spent) {
    return (hp_c_request){
        .entries = options->entries.items,
        .entry_count = options->entries.count,
        .checks = options->checks,
        .malloc_never_fails = options->malloc_never_fails,
        .seconds = time_left(options->seconds, spent),
        .memory = options->memory,
    };
}

bool hp_analysis_prepare(hp_arena *arena, const hp_options *options, struct CXUnsavedFile *contents,
                         hp_analysis *analysis) {
    double start = hp_now();
    const CXTranslationUnit *units = hp_parse_files(arena, options, contents);
    analysis->report = (hp_report){.arena = arena, .parse_seconds = hp_now() - start};
    analysis->request = hp_request_of(options, analysis->report.parse_seconds);
    analysis->request.units = units;
    analysis->request.unit_count = options->operands.count;
    return units && hp_read_config(arena, options->config, options->operands.items[0],
                                   &analysis->request.declared);
}

bool hp_analysis_run(hp_analysis *analysis) {
    hp_report *report = &analysis->report;
    double start = hp_now();
    const char *problem = hp_c_check(&analysis->request, report);
    report->analysis_seconds = hp_now() - start;
    if (problem)
        (void)hp_reject("%s", problem);
    return problem == NULL;
}
