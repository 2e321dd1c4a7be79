/* A source file with the verdict of each function, its findings, and the shapes at its loops. */
#include "frontend/html/diagram.h"
#include "frontend/html/markup.h"
#include "frontend/html/pages.h"
#include "frontend/report/names.h"

typedef struct {
    hp_pages *pages;
    HP_VECTOR(const hp_function_result *) functions;
    HP_VECTOR(const hp_finding *) findings;
    HP_VECTOR(const hp_note *) loops;
    const char **svgs; /* for each of those */
    FILE *out;
} page;

static void gather(page *p, const hp_source *source) {
    hp_pages *pages = p->pages;
    const hp_report *report = pages->report;
    HP_VECTOR(const char *) heaps = {0};
    for (unsigned i = 0; i < report->functions.count; i++) {
        const hp_function_result *function = &report->functions.items[i];
        if (hp_source_named(pages, function->place.file) != source)
            continue;
        HP_PUSH(pages->arena, p->functions, function);
        for (unsigned k = 0; k < function->loops.count; k++) {
            if (hp_source_named(pages, function->loops.items[k].place.file) != source)
                continue;
            HP_PUSH(pages->arena, p->loops, &function->loops.items[k]);
            HP_PUSH(pages->arena, heaps, function->loops.items[k].heap);
        }
    }
    for (unsigned i = 0; i < report->findings.count; i++)
        if (hp_source_named(pages, report->findings.items[i].place.file) == source)
            HP_PUSH(pages->arena, p->findings, &report->findings.items[i]);
    p->svgs = hp_draw_heaps(pages->arena, heaps.items, heaps.count, &pages->problem);
}

static void put_verdict(const page *p, const hp_function_result *function) {
    const char *verdict = hp_verdict_name(function->verdict);
    hp_put_markup(p->out, "<div class=\"remark\"><span class=\"badge %s\">%s</span> %s", verdict,
                  verdict, function->reason);
    for (unsigned i = 0; i < function->assumptions.count && function->verdict == HP_CONDITIONAL;
         i++)
        hp_put_markup(p->out, i ? "<br>and %s" : "if %s", function->assumptions.items[i]);
    (void)fputs("</div>\n", p->out);
}

static void put_finding(const page *p, const hp_finding *finding) {
    unsigned number = (unsigned)(finding - p->pages->report->findings.items) + 1;
    if (finding->level == HP_LEVEL_DEFECT)
        hp_put_markup(p->out,
                      "<div class=\"remark\"><span class=\"badge defect\">%s</span> "
                      "<a href=\"defect-%u.html\">%s</a></div>\n",
                      hp_check_name(finding->check), number, finding->message);
    else if (finding->level == HP_LEVEL_REMARK)
        hp_put_markup(p->out,
                      "<div class=\"remark\"><span class=\"badge proved\">%s</span> %s</div>\n",
                      hp_check_name(finding->check), finding->message);
    else
        hp_put_markup(p->out,
                      "<div class=\"remark\"><span class=\"badge unproved\">%s</span> %s</div>\n",
                      hp_level_name(finding->level), finding->message);
}

static void put_shapes(const page *p, unsigned line) {
    bool any = false;
    for (unsigned i = 0; i < p->loops.count; i++) {
        if (p->loops.items[i]->place.line != line || !p->svgs[i])
            continue;
        if (!any)
            (void)fputs(
                "<details class=\"remark shapes\" open><summary>Inferred shape</summary><div>\n",
                p->out);
        any = true;
        hp_put_markup(p->out, "<figure><figcaption>%s</figcaption><div class=\"picture\">",
                      p->loops.items[i]->message);
        (void)fprintf(p->out, "%s</div></figure>\n", p->svgs[i]);
    }
    if (any)
        (void)fprintf(p->out, "</div>%s</details>\n", hp_shape_key);
}

static void put_remarks(const page *p, unsigned line) {
    for (unsigned i = 0; i < p->functions.count; i++)
        if (p->functions.items[i]->place.line == line)
            put_verdict(p, p->functions.items[i]);
    for (unsigned i = 0; i < p->findings.count; i++)
        if (p->findings.items[i]->place.line == line)
            put_finding(p, p->findings.items[i]);
    put_shapes(p, line);
}

void hp_write_source(hp_pages *pages, const hp_source *source, FILE *out) {
    page p = {.pages = pages, .out = out};
    gather(&p, source);
    hp_begin_page(out, "source-page", source->name);
    hp_put_markup(
        out,
        "<header><p><a href=\"index.html\">heapproof report</a></p>\n<h1>%s</h1></header>\n"
        "<main><div class=\"code\">\n",
        source->name);
    for (unsigned line = 1; line <= source->lines.count; line++) {
        hp_put_line(source, line, hp_format(pages->arena, "L%u", line), NULL, out);
        put_remarks(&p, line);
    }
    if (!source->lines.count)
        (void)fputs("<div class=\"gap\">This file could not be read.</div>\n", out);
    (void)fputs("</div></main>\n", out);
    hp_end_page(out);
}
