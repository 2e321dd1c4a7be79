#include "frontend/c/check.h"

#include <string.h>

#include "frontend/c/agenda.h"
#include "frontend/c/hurry.h"
#include "frontend/c/listing.h"
#include "frontend/c/summaries.h"
#include "frontend/fix/fixes.h"

const char *hp_c_check(const hp_c_request *request, hp_report *report) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, report->arena);
    if (problem)
        return problem;
    hp_arena *arena = report->arena;
    unsigned count = p.own_count;
    hp_evidence evidence = {.module = &p.module,
                            .library = p.kind == HP_ANY_CALLER,
                            .reaching = HP_NEW_ARRAY(arena, hp_outcomes, count),
                            .uncovered = HP_NEW_ARRAY(arena, bool, count),
                            .alone = HP_NEW_ARRAY(arena, const hp_outcome *, count)};
    if (request->hurried) {
        hp_hurry(&p.job, &p.module, p.survey, p.entries, request->first_lines, &evidence);
        hp_report_evidence(&evidence, count, report);
        return NULL;
    }
    hp_runner runner = {&p.job, request->jobs, request->cache, .announce = request->announce};
    hp_gather_evidence(&p, &runner, &evidence);
    hp_report_evidence(&evidence, count, report);
    if (!request->rules.in_force)
        hp_add_fixes(&p, request, &evidence, report);
    report->checks = request->checks;
    report->steps = p.job.steps;
    report->structures = p.job.structures;
    report->analysed = runner.analysed;
    return NULL;
}

const char *hp_c_print_lowered(const hp_c_request *request, hp_arena *arena, FILE *out) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, arena);
    for (unsigned i = 0; !problem && i < p.entries.count; i++) {
        hp_task task = hp_task_for(&p, p.entries.items[i], p.kind);
        p.job.defects_only = true;
        hp_decide(&task, HP_SETTLING);
        (void)fputs(i ? "\n" : "", out);
        hp_print_listing(out, &task);
    }
    return problem;
}

static bool leads_to(const hp_task *task, const char *name) {
    for (unsigned i = 0; i < task->entry.footprint.functions.count; i++)
        if (strcmp(task->entry.footprint.functions.items[i]->name, name) == 0)
            return true;
    return false;
}

const char *hp_c_print_summaries(const hp_c_request *request, const char *name, bool dot,
                                 hp_arena *arena, FILE *out) {
    hp_subject p;
    const char *problem = hp_load_subject(&p, request, arena);
    bool found = false;
    for (unsigned i = 0; !problem && i < p.entries.count; i++) {
        hp_task task = hp_task_for(&p, p.entries.items[i], p.kind);
        if (leads_to(&task, name)) {
            hp_print_summaries(out, &task, name, dot);
            found = true;
        }
    }
    return problem || found ? problem : hp_format(arena, "no entry calls a function '%s'", name);
}
