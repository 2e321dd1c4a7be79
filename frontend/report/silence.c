#include "frontend/report/silence.h"

#include <string.h>

#include "frontend/report/remarks.h"

/* A name is not enough, since static functions may share one. Nor is the file always the same,
 * since a body may include another. */
static bool holds(const hp_report *report, const hp_function_result *function,
                  const hp_finding *finding) {
    if (strcmp(function->name, finding->function) != 0)
        return false;
    if (strcmp(function->place.file, finding->place.file) == 0)
        return true;
    for (unsigned i = 0; i < report->functions.count; i++)
        if (strcmp(report->functions.items[i].name, function->name) == 0 &&
            strcmp(report->functions.items[i].place.file, finding->place.file) == 0)
            return false;
    return true;
}

/* With no function: anywhere. A report from an earlier release does not name the holder. */
static bool shows_defect(const hp_report *report, const hp_function_result *function) {
    for (unsigned i = 0; i < report->findings.count; i++) {
        const hp_finding *finding = &report->findings.items[i];
        if (finding->level == HP_LEVEL_DEFECT &&
            (!function || !*finding->function || holds(report, function, finding)))
            return true;
    }
    return false;
}

static void doubt(hp_function_result *function, const char *reason) {
    function->verdict = HP_UNPROVED;
    function->reason = reason;
    function->assumptions.count = 0;
}

static void doubt_holder(hp_report *report, const hp_finding *finding, const char *why) {
    for (unsigned i = 0; i < report->functions.count; i++) {
        hp_function_result *function = &report->functions.items[i];
        if (function->verdict == HP_UNPROVED || !holds(report, function, finding) ||
            shows_defect(report, function))
            continue;
        doubt(function, hp_format(report->arena, "line %u: %s", finding->place.line, why));
        function->reached = true; /* so that no proof from another program outweighs this */
    }
}

static void settle_verdict(hp_report *report, hp_verdict at_best) {
    if (shows_defect(report, NULL))
        return;
    report->verdict = at_best;
    for (unsigned i = 0; i < report->functions.count; i++) {
        hp_function_result *function = &report->functions.items[i];
        if (function->verdict == HP_DEFECT) {
            doubt(function, hp_format(report->arena, "line %u: it has a defect that is not shown",
                                      function->place.line));
            function->reached = true;
        }
        if (function->reached && function->verdict > report->verdict)
            report->verdict = function->verdict;
    }
}

void hp_withdraw_silenced(hp_report *report) {
    unsigned first = report->silenced.count;
    unsigned kept = 0;
    for (unsigned i = 0; i < report->findings.count; i++) {
        hp_finding finding = report->findings.items[i];
        if (finding.silencer)
            HP_PUSH(report->arena, report->silenced, finding);
        else
            report->findings.items[kept++] = finding;
    }
    report->findings.count = kept;
    hp_drop_stray_remarks(report);
    for (unsigned i = first; i < report->silenced.count; i++) {
        const hp_finding *finding = &report->silenced.items[i];
        doubt_holder(report, finding,
                     finding->silencer == HP_BY_COMMENT ? "a comment silences a finding"
                                                        : "the baseline silences a finding");
    }
    if (report->silenced.count > first)
        settle_verdict(report, HP_UNPROVED);
}

static hp_findings take_out(hp_arena *arena, hp_findings *findings, hp_file_set files) {
    hp_findings taken = {0};
    unsigned kept = 0;
    for (unsigned i = 0; i < findings->count; i++) {
        if (files.has(files.context, findings->items[i].place.file))
            HP_PUSH(arena, taken, findings->items[i]);
        else
            findings->items[kept++] = findings->items[i];
    }
    findings->count = kept;
    return taken;
}

/* Returns the worst verdict among those dropped that count, with no defect in it. */
static hp_verdict drop_functions(hp_report *report, hp_file_set files) {
    hp_verdict worst = HP_PROVED;
    unsigned kept = 0;
    for (unsigned i = 0; i < report->functions.count; i++) {
        hp_function_result function = report->functions.items[i];
        if (!files.has(files.context, function.place.file))
            report->functions.items[kept++] = function;
        else if (function.reached && function.verdict > worst)
            worst = function.verdict;
    }
    report->functions.count = kept;
    return worst == HP_DEFECT ? HP_UNPROVED : worst;
}

void hp_drop_files(hp_report *report, hp_file_set files) {
    (void)take_out(report->arena, &report->silenced, files);
    unsigned kept = 0;
    for (unsigned i = 0; i < report->ignores.count; i++)
        if (!files.has(files.context, report->ignores.items[i].place.file))
            report->ignores.items[kept++] = report->ignores.items[i];
    report->ignores.count = kept;

    hp_findings dropped = take_out(report->arena, &report->findings, files);
    hp_drop_stray_remarks(report);
    hp_verdict at_best = drop_functions(report, files);
    for (unsigned i = 0; i < dropped.count; i++)
        if (!*dropped.items[i].function && dropped.items[i].level != HP_LEVEL_REMARK)
            at_best = HP_UNPROVED; /* no function answers for it */
    if (report->verdict == HP_DEFECT)
        settle_verdict(report, report->unchecked.count ? HP_UNPROVED : at_best);
}
