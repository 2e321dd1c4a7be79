#include "frontend/report/text.h"

#include "frontend/report/excerpt.h"
#include "frontend/report/names.h"

void hp_print_diagnostic(const hp_diagnostic *diagnostic, FILE *out) {
    const hp_place *place = &diagnostic->place;
    if (place->file)
        (void)fprintf(out, "%s:%u:%u", place->file, place->line, place->column);
    else
        (void)fputs("heapproof", out);
    (void)fprintf(out, ": %s: %s\n", hp_severity_name(diagnostic->severity), diagnostic->message);
    if (diagnostic->severity >= HP_SEVERITY_WARNING)
        hp_print_excerpt(*place, out);
}

static const char *plural(unsigned count) {
    return count == 1 ? "" : "s";
}

/* heapproof: 1 defect; 2 of 4 functions proved, 1 unproved; not checked: leak; verdict: defect */
static void print_count(const hp_report *report, FILE *out) {
    unsigned defects = 0;
    for (unsigned i = 0; i < report->findings.count; i++)
        defects += report->findings.items[i].level == HP_LEVEL_DEFECT;
    unsigned functions[HP_DEFECT + 1] = {0};
    for (unsigned i = 0; i < report->functions.count; i++)
        functions[report->functions.items[i].verdict]++;

    (void)fprintf(out, "heapproof: %u defect%s; %u of %u function%s proved", defects,
                  plural(defects), functions[HP_PROVED], report->functions.count,
                  plural(report->functions.count));
    for (hp_verdict verdict = HP_CONDITIONAL; verdict <= HP_UNPROVED; verdict++)
        if (functions[verdict])
            (void)fprintf(out, ", %u %s", functions[verdict], hp_verdict_name(verdict));
    const char *separator = "; not checked: ";
    for (hp_check check = 0; check < HP_CHECK_COUNT; check++) {
        if (!(report->checks & 1U << check)) {
            (void)fprintf(out, "%s%s", separator, hp_check_name(check));
            separator = ", ";
        }
    }
    (void)fprintf(out, "; verdict: %s\n", hp_verdict_name(report->verdict));
}

void hp_write_text(const hp_report *report, bool strict, FILE *out) {
    hp_diagnostics list =
        hp_report_diagnostics(report, strict ? HP_WARN_OF_DOUBTS : HP_REMARK_ON_DOUBTS);
    for (unsigned i = 0; i < list.count; i++)
        hp_print_diagnostic(&list.items[i], out);
    print_count(report, out);
}
