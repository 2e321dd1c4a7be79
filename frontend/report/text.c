#include "frontend/report/text.h"

#include "frontend/report/excerpt.h"
#include "frontend/report/names.h"
#include "frontend/report/utf8.h"

static const char BOLD[] = "1", RED[] = "1;31", GREEN[] = "1;32", YELLOW[] = "1;33",
                  BLUE[] = "1;34", MAGENTA[] = "1;35", CYAN[] = "1;36";

/* `style` may be NULL. */
static void print_styled(const char *style, const char *text, FILE *out) {
    if (style)
        (void)fprintf(out, "\033[%sm%s\033[0m", style, text);
    else
        (void)fputs(text, out);
}

void hp_print_diagnostic(const hp_diagnostic *diagnostic, bool colour, FILE *out) {
    static const char *const styles[] = {[HP_SEVERITY_NOTE] = CYAN,
                                         [HP_SEVERITY_REMARK] = BLUE,
                                         [HP_SEVERITY_WARNING] = MAGENTA,
                                         [HP_SEVERITY_ERROR] = RED};
    hp_arena *arena = hp_arena_new();
    hp_place place = diagnostic->place;
    bool grave = diagnostic->severity >= HP_SEVERITY_WARNING;
    const char *where = place.file
                            ? hp_format(arena, "%s:%u:%u: ", place.file, place.line, place.column)
                            : "heapproof: ";
    print_styled(colour ? BOLD : NULL, hp_printable(arena, where), out);
    print_styled(colour ? styles[diagnostic->severity] : NULL,
                 hp_format(arena, "%s: ", hp_severity_name(diagnostic->severity)), out);
    print_styled(colour && grave ? BOLD : NULL, hp_printable(arena, diagnostic->message), out);
    (void)fputc('\n', out);
    if (grave)
        hp_print_excerpt(place, colour, out);
    hp_arena_delete(arena);
}

static const char *plural(unsigned count) {
    return count == 1 ? "" : "s";
}

static unsigned defects_among(hp_findings findings) {
    unsigned count = 0;
    for (unsigned i = 0; i < findings.count; i++)
        count += findings.items[i].level == HP_LEVEL_DEFECT;
    return count;
}

/* heapproof: 1 defect; 2 of 4 functions proved, 1 unproved; not checked: leak; verdict: defect */
void hp_write_count(const hp_report *report, bool colour, FILE *out) {
    static const char *const styles[] = {
        [HP_PROVED] = GREEN, [HP_CONDITIONAL] = CYAN, [HP_UNPROVED] = YELLOW, [HP_DEFECT] = RED};
    unsigned defects = defects_among(report->findings);
    unsigned functions[HP_DEFECT + 1] = {0};
    for (unsigned i = 0; i < report->functions.count; i++)
        functions[report->functions.items[i].verdict]++;

    (void)fputs("heapproof: ", out);
    if (report->shard.count)
        (void)fprintf(out, "shard %u/%u: ", report->shard.number, report->shard.count);
    (void)fprintf(out, "%u defect%s", defects, plural(defects));
    if (defects_among(report->silenced))
        (void)fprintf(out, ", %u silenced", defects_among(report->silenced));
    (void)fprintf(out, "; %u of %u function%s proved", functions[HP_PROVED],
                  report->functions.count, plural(report->functions.count));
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
    (void)fputs("; verdict: ", out);
    print_styled(colour ? styles[report->verdict] : NULL, hp_verdict_name(report->verdict), out);
    (void)fputc('\n', out);
}

void hp_write_text(const hp_report *report, bool strict, bool remarks, bool colour, FILE *out) {
    hp_diagnostics list =
        hp_report_diagnostics(report, strict ? HP_WARN_OF_DOUBTS : HP_REMARK_ON_DOUBTS);
    if (remarks)
        hp_add_remarks(report, &list);
    for (unsigned i = 0; i < list.count; i++)
        hp_print_diagnostic(&list.items[i], colour, out);
    hp_diagnostics notes = hp_report_notes(report);
    for (unsigned i = 0; i < notes.count; i++)
        hp_print_diagnostic(&notes.items[i], colour, out);
    hp_write_count(report, colour, out);
}
