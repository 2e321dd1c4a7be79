/* The index: how much was proved, why the rest was not, and tables of findings and functions. */
#include <string.h>

#include "frontend/html/markup.h"
#include "frontend/html/pages.h"
#include "frontend/report/names.h"

enum { MOST_REASONS = 8, PERCENT = 100 };

static void put_share(FILE *out, const hp_report *report) {
    unsigned counts[HP_DEFECT + 1] = {0};
    for (unsigned i = 0; i < report->functions.count; i++)
        counts[report->functions.items[i].verdict]++;
    (void)fputs("<div class=\"share\" aria-hidden=\"true\">", out);
    for (hp_verdict verdict = HP_PROVED; verdict <= HP_DEFECT; verdict++)
        if (counts[verdict])
            hp_put_markup(out, "<i class=\"%s\" style=\"flex-grow:%u\"></i>",
                          hp_verdict_name(verdict), counts[verdict]);
    (void)fputs("</div>\n<ul class=\"counts\">", out);
    static const char *const meanings[] = {"no check fails on any run",
                                           "the same, under listed assumptions",
                                           "heapproof cannot tell", "a run fails"};
    unsigned all = report->functions.count ? report->functions.count : 1;
    for (hp_verdict verdict = HP_PROVED; verdict <= HP_DEFECT; verdict++)
        hp_put_markup(out, "<li class=\"%s\"><b>%u</b> %s <span>%u%%</span><small>%s</small></li>",
                      hp_verdict_name(verdict), counts[verdict], hp_verdict_name(verdict),
                      ((counts[verdict] * PERCENT) + (all / 2)) / all, meanings[verdict]);
    (void)fputs("</ul>\n", out);
}

static void put_heading(FILE *out, const hp_report *report) {
    unsigned defects = 0;
    for (unsigned i = 0; i < report->findings.count; i++)
        defects += report->findings.items[i].level == HP_LEVEL_DEFECT;
    hp_put_markup(out,
                  "<header><p>heapproof report</p>\n<h1>%u defect%s in %u function%s <span "
                  "class=\"badge %s\">%s</span></h1>\n",
                  defects, defects == 1 ? "" : "s", report->functions.count,
                  report->functions.count == 1 ? "" : "s", hp_verdict_name(report->verdict),
                  hp_verdict_name(report->verdict));
    for (hp_check check = 0; check < HP_CHECK_COUNT; check++)
        if (!(report->checks & 1U << check))
            hp_put_markup(out, "<p>The check <code>%s</code> did not run.</p>\n",
                          hp_check_name(check));
    for (unsigned i = 0; i < report->unchecked.count; i++)
        hp_put_markup(out, "<p><code>%s</code> could not be checked.</p>\n",
                      report->unchecked.items[i]);
    if (report->silenced.count)
        hp_put_markup(out, "<p>Findings that comments or the baseline leave out: %u.</p>\n",
                      report->silenced.count);
    (void)fputs("</header>\n<main>\n", out);
}

/* A reason without its place, and without the names that it quotes. */
static const char *kind_of(hp_arena *arena, const char *reason) {
    const char *colon =
        strncmp(reason, "line ", strlen("line ")) == 0 ? strstr(reason, ": ") : NULL;
    reason = colon ? colon + 2 : reason;
    char *kind = hp_alloc(arena, (2 * strlen(reason)) + 1);
    for (char *to = kind; *reason;) {
        const char *end =
            *reason == '\'' && (to == kind || to[-1] == ' ') ? strchr(reason + 1, '\'') : NULL;
        if (end) {
            to = stpcpy(to, "…");
            reason = end + 1;
        } else {
            *to++ = *reason++;
        }
    }
    return kind;
}

typedef struct {
    const char *text;
    unsigned count;
} reason;

static void put_reasons(hp_pages *pages, FILE *out) {
    HP_VECTOR(reason) reasons = {0};
    for (unsigned i = 0; i < pages->report->functions.count; i++) {
        const hp_function_result *function = &pages->report->functions.items[i];
        if (function->verdict != HP_UNPROVED)
            continue;
        reason found = {kind_of(pages->arena, function->reason), 0};
        unsigned at = 0;
        while (at < reasons.count && strcmp(reasons.items[at].text, found.text) != 0)
            at++;
        if (at == reasons.count)
            HP_PUSH(pages->arena, reasons, found);
        found.count = reasons.items[at].count + 1;
        for (; at && reasons.items[at - 1].count < found.count; at--)
            reasons.items[at] = reasons.items[at - 1];
        reasons.items[at] = found;
    }
    (void)fputs(
        reasons.count ? "<h2>Why functions are not proved</h2>\n<ul class=\"reasons\">" : "", out);
    unsigned rest = 0;
    for (unsigned i = 0; i < reasons.count; i++) {
        if (i < MOST_REASONS)
            hp_put_markup(out, "<li><b>%u</b>%s</li>", reasons.items[i].count,
                          reasons.items[i].text);
        else
            rest += reasons.items[i].count;
    }
    if (rest)
        hp_put_markup(out, "<li><b>%u</b>other reasons</li>", rest);
    (void)fputs(reasons.count ? "</ul>\n" : "", out);
}

static void begin_table(FILE *out, const char *id, const char *title, const char *const *columns) {
    hp_put_markup(
        out,
        "<h2>%s <span class=\"muted\" id=\"%s-count\"></span></h2>\n<table id=\"%s\"><thead><tr>",
        title, id, id);
    for (; *columns; columns++)
        hp_put_markup(out, "<th><button>%s</button></th>", *columns);
    (void)fputs("</tr></thead><tbody>\n", out);
}

/* Either the defects or the possible faults. There is no table without a row. */
static void put_findings(hp_pages *pages, bool defect, FILE *out) {
    const hp_findings *findings = &pages->report->findings;
    bool any = false;
    for (unsigned i = 0; i < findings->count; i++) {
        const hp_finding *f = &findings->items[i];
        if (f->level != (defect ? HP_LEVEL_DEFECT : HP_LEVEL_POSSIBLE))
            continue;
        if (!any)
            begin_table(out, defect ? "defects" : "others",
                        defect ? "Defects" : "Findings without a failing run",
                        (const char *[]){"Verdict", "Check", "File", "Message", NULL});
        any = true;
        const char *verdict = hp_verdict_name(defect ? HP_DEFECT : HP_UNPROVED);
        hp_put_markup(
            out,
            "<tr data-verdict=\"%s\" data-check=\"%s\" data-file=\"%s\"><td data-order=\"%u\">"
            "<span class=\"badge %s\">%s</span></td><td>%s</td><td>",
            verdict, hp_check_name(f->check), hp_source_named(pages, f->place.file)->name,
            (unsigned)f->level, verdict, hp_level_name(f->level), hp_check_name(f->check));
        hp_put_link(pages, f->place, NULL, out);
        if (defect)
            hp_put_markup(out, "</td><td><a href=\"defect-%u.html\">%s</a></td></tr>\n", i + 1,
                          f->message);
        else
            hp_put_markup(out, "</td><td>%s</td></tr>\n", f->message);
    }
    (void)fputs(any ? "</tbody></table>\n" : "", out);
}

static void put_checks_of(hp_pages *pages, const hp_function_result *function, FILE *out) {
    hp_checks found = 0;
    for (unsigned i = 0; i < pages->report->findings.count; i++) {
        const hp_finding *f = &pages->report->findings.items[i];
        if (f->level == HP_LEVEL_REMARK || !f->function ||
            strcmp(f->function, function->name) != 0 || found & 1U << f->check ||
            hp_source_named(pages, f->place.file) != hp_source_named(pages, function->place.file))
            continue;
        hp_put_markup(out, found ? " %s" : "%s", hp_check_name(f->check));
        found |= 1U << f->check;
    }
}

static void put_details(hp_pages *pages, const hp_function_result *function, FILE *out) {
    unsigned count = function->verdict == HP_CONDITIONAL ? function->assumptions.count : 0;
    hp_put_markup(out, "%s", function->reason);
    if (count)
        hp_put_markup(out, "<details><summary>%u assumption%s</summary><ul>", count,
                      count == 1 ? "" : "s");
    for (unsigned i = 0; i < count; i++)
        hp_put_markup(out, "<li>%s</li>", function->assumptions.items[i]);
    (void)fputs(count ? "</ul></details>" : "", out);
    if (function->loops.count)
        hp_put_link(pages, function->loops.items[0].place, "inferred shape", out);
}

static void put_functions(hp_pages *pages, FILE *out) {
    begin_table(out, "functions", "Functions",
                (const char *[]){"Verdict", "Function", "File", "Details", NULL});
    for (unsigned i = 0; i < pages->report->functions.count; i++) {
        const hp_function_result *f = &pages->report->functions.items[i];
        const char *verdict = hp_verdict_name(f->verdict);
        hp_put_markup(out, "<tr data-verdict=\"%s\" data-file=\"%s\" data-check=\"", verdict,
                      hp_source_named(pages, f->place.file)->name);
        put_checks_of(pages, f, out);
        hp_put_markup(out,
                      "\"><td data-order=\"%u\"><span class=\"badge "
                      "%s\">%s</span></td><td><code>%s</code></td><td>",
                      (unsigned)(HP_DEFECT - f->verdict), verdict, verdict, f->name);
        hp_put_link(pages, f->place, NULL, out);
        (void)fputs("</td><td>", out);
        put_details(pages, f, out);
        (void)fputs("</td></tr>\n", out);
    }
    (void)fputs("</tbody></table>\n", out);
}

void hp_write_index(hp_pages *pages, FILE *out) {
    hp_begin_page(out, "index-page", "heapproof report");
    put_heading(out, pages->report);
    put_share(out, pages->report);
    put_reasons(pages, out);
    (void)fputs("<form id=\"filters\" hidden><label>Check <select name=\"check\"></select></label>"
                "<label>File <select name=\"file\"></select></label>"
                "<label>Verdict <select name=\"verdict\"></select></label>"
                "<label>Text <input name=\"text\" type=\"search\"></label></form>\n",
                out);
    put_findings(pages, true, out);
    put_functions(pages, out);
    put_findings(pages, false, out);
    (void)fputs("</main>\n", out);
    hp_end_page(out);
}
