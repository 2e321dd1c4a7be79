#include "frontend/report/diagnostics.h"

#include <assert.h>
#include <string.h>

#include "frontend/report/names.h"
#include "frontend/report/remarks.h"

const char *hp_severity_name(hp_severity severity) {
    static const char *const names[] = {
        [HP_SEVERITY_NOTE] = "note",
        [HP_SEVERITY_REMARK] = "remark",
        [HP_SEVERITY_WARNING] = "warning",
        [HP_SEVERITY_ERROR] = "error",
    };
    assert(severity < HP_COUNT(names));
    return names[severity];
}

static void add(hp_arena *arena, hp_diagnostics *list, hp_severity severity, hp_place place,
                const char *message) {
    HP_PUSH(arena, *list, (hp_diagnostic){severity, place, message, {0}});
}

/* A note for each release. The first carries all the edits, since they are needed together. */
static void add_fix(const hp_report *report, const hp_finding *leak, hp_diagnostics *list) {
    unsigned first = list->count;
    for (unsigned i = 0; leak->fixits.count && i < report->findings.count; i++) {
        const hp_finding *remark = &report->findings.items[i];
        if (hp_is_part_of_fix(remark, leak))
            add(report->arena, list, HP_SEVERITY_NOTE, remark->place,
                list->count == first ? remark->message
                                     : hp_format(report->arena, "and %s", remark->message));
    }
    if (list->count > first)
        list->items[first].fixits = (hp_fixits){leak->fixits.items, leak->fixits.count, 0};
}

static void add_findings(const hp_report *report, hp_level level, hp_diagnostics *list) {
    hp_arena *arena = report->arena;
    for (unsigned i = 0; i < report->findings.count; i++) {
        const hp_finding *finding = &report->findings.items[i];
        if (finding->level != level)
            continue;
        add(arena, list, level == HP_LEVEL_REMARK ? HP_SEVERITY_REMARK : HP_SEVERITY_WARNING,
            finding->place,
            hp_format(arena, "%s [heapproof-%s%s]", finding->message, hp_check_name(finding->check),
                      level == HP_LEVEL_POSSIBLE ? ",possible" : ""));
        for (unsigned j = 0; j < finding->trace.count; j++) {
            const hp_note *step = &finding->trace.items[j];
            add(arena, list, HP_SEVERITY_NOTE, step->place, step->message);
        }
        add_fix(report, finding, list);
    }
}

void hp_add_remarks(const hp_report *report, hp_diagnostics *list) {
    add_findings(report, HP_LEVEL_REMARK, list);
}

const char *hp_doubt_message(hp_arena *arena, const hp_function_result *function) {
    if (function->verdict == HP_CONDITIONAL)
        return hp_format(arena, "'%s' is proved only under assumptions", function->name);
    return hp_format(arena, "'%s' is not proved: %s", function->name, function->reason);
}

static void add_doubt(hp_arena *arena, const hp_function_result *function, hp_severity severity,
                      hp_diagnostics *list) {
    if (function->verdict != HP_UNPROVED && function->verdict != HP_CONDITIONAL)
        return;
    add(arena, list, severity, function->place,
        hp_format(arena, "%s [heapproof-%s]", hp_doubt_message(arena, function),
                  hp_verdict_name(function->verdict)));
    for (unsigned i = 0; function->verdict == HP_CONDITIONAL && i < function->assumptions.count;
         i++)
        add(arena, list, HP_SEVERITY_NOTE, function->place,
            hp_format(arena, "assumed: %s", function->assumptions.items[i]));
}

hp_diagnostics hp_report_diagnostics(const hp_report *report, hp_doubts doubts) {
    hp_diagnostics list = {0};
    add_findings(report, HP_LEVEL_DEFECT, &list);
    if (doubts == HP_HIDE_DOUBTS)
        return list;
    /* In a proved program the only doubts are about code that never runs. */
    bool warn = doubts == HP_WARN_OF_DOUBTS && report->verdict != HP_PROVED;
    if (warn)
        add_findings(report, HP_LEVEL_POSSIBLE, &list);
    for (unsigned i = 0; i < report->functions.count; i++)
        add_doubt(report->arena, &report->functions.items[i],
                  warn ? HP_SEVERITY_WARNING : HP_SEVERITY_REMARK, &list);
    return list;
}

/* NULL if there is nothing to say. Another shard, or a check that did not run, may need it. */
static const char *why_idle(const hp_report *report, const hp_ignore *ignore) {
    hp_check check = hp_check_named(ignore->check, strlen(ignore->check));
    if (!*ignore->check)
        return "write 'heapproof-ignore(CHECK): reason'";
    if (hp_remark_named(ignore->check, strlen(ignore->check)) != HP_CHECK_COUNT)
        return hp_format(report->arena, "'%s' is a remark, not a check", ignore->check);
    if (check == HP_CHECK_COUNT)
        return hp_format(report->arena, "there is no check '%s'", ignore->check);
    if (ignore->used || report->shard.count > 1 || !(report->checks & 1U << check))
        return NULL;
    return hp_format(report->arena, "no '%s' was found here", hp_check_name(check));
}

static bool is_verdict_explained(const hp_report *report) {
    for (unsigned i = 0; i < report->functions.count; i++)
        if (report->functions.items[i].verdict >= report->verdict)
            return true;
    return report->verdict == HP_PROVED || report->verdict == HP_DEFECT ||
           report->unchecked.count || report->silenced.count;
}

hp_diagnostics hp_report_notes(const hp_report *report) {
    hp_arena *arena = report->arena;
    hp_diagnostics list = {0};
    for (unsigned i = 0; i < report->ignores.count; i++) {
        const char *why = why_idle(report, &report->ignores.items[i]);
        if (why)
            add(arena, &list, HP_SEVERITY_NOTE, report->ignores.items[i].place,
                hp_format(arena, "this heapproof-ignore comment silences nothing: %s", why));
    }
    if (!is_verdict_explained(report))
        add(arena, &list, HP_SEVERITY_NOTE, (hp_place){0},
            "the verdict comes from code in excluded files");
    return list;
}
