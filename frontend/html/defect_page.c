/* A defect: the source with numbered steps, beside the heap at each of them. */
#include "frontend/html/diagram.h"
#include "frontend/html/markup.h"
#include "frontend/html/pages.h"
#include "frontend/report/explanations.h"
#include "frontend/report/names.h"

enum { CONTEXT_LINES = 7 };

typedef struct {
    hp_pages *pages;
    hp_notes steps; /* the fault is the last */
    FILE *out;
} page;

static bool is_in(const page *p, unsigned step, const hp_source *source) {
    return hp_source_named(p->pages, p->steps.items[step].place.file) == source;
}

static void put_step(const page *p, unsigned step) {
    hp_put_markup(
        p->out,
        "<a class=\"step%s\" id=\"step-%u\" href=\"#step-%u\"><b>%u</b><span>%s</span></a>\n",
        step + 1 == p->steps.count ? " fault" : "", step + 1, step + 1, step + 1,
        p->steps.items[step].message);
}

static bool is_near_step(const page *p, const hp_source *source, unsigned line) {
    for (unsigned i = 0; i < p->steps.count; i++) {
        unsigned at = p->steps.items[i].place.line;
        if (line + CONTEXT_LINES >= at && line <= at + CONTEXT_LINES && is_in(p, i, source))
            return true;
    }
    return false;
}

static void put_excerpts(const page *p, const hp_source *source) {
    FILE *out = p->out;
    const hp_place *fault = &p->steps.items[p->steps.count - 1].place;
    hp_put_markup(out, "<h2><a href=\"source-%u.html\">%s</a></h2>\n<div class=\"code\">\n",
                  source->number, source->name);
    unsigned last = 0;
    for (unsigned line = 1; line <= source->lines.count; line++) {
        if (!is_near_step(p, source, line))
            continue;
        (void)fputs(last && last + 1 < line ? "<div class=\"gap\">⋯</div>\n" : "", out);
        last = line;
        bool fails = line == fault->line && is_in(p, p->steps.count - 1, source);
        hp_put_line(source, line, hp_format(p->pages->arena, "S%uL%u", source->number, line),
                    fails ? fault : NULL, out);
        for (unsigned i = 0; i < p->steps.count; i++)
            if (p->steps.items[i].place.line == line && is_in(p, i, source))
                put_step(p, i);
    }
    for (unsigned i = 0; i < p->steps.count; i++) {
        unsigned line = p->steps.items[i].place.line;
        if ((line && line <= source->lines.count) || !is_in(p, i, source))
            continue;
        hp_put_markup(out, "<div class=\"gap\">line %u cannot be read</div>\n", line);
        put_step(p, i);
    }
    (void)fputs("</div>\n", out);
}

static void put_sources(const page *p) {
    (void)fputs("<section class=\"sources\" aria-label=\"Source\">\n", p->out);
    for (unsigned i = 0; i < p->steps.count; i++) {
        const hp_source *source = hp_source_named(p->pages, p->steps.items[i].place.file);
        unsigned first = 0;
        while (!is_in(p, first, source))
            first++;
        if (first == i)
            put_excerpts(p, source);
    }
    (void)fputs("</section>\n", p->out);
}

static void put_stage(const page *p) {
    FILE *out = p->out;
    const char **heaps = HP_NEW_ARRAY(p->pages->arena, const char *, p->steps.count);
    for (unsigned i = 0; i < p->steps.count; i++)
        heaps[i] = p->steps.items[i].heap;
    const char **svgs = hp_draw_heaps(p->pages->arena, heaps, p->steps.count, &p->pages->problem);
    (void)fputs("<section class=\"stage\" aria-label=\"The heap\">\n<nav hidden>"
                "<button id=\"back\" aria-label=\"Previous step\">←</button>"
                "<button id=\"forward\" aria-label=\"Next step\">→</button>"
                "<span id=\"position\" aria-live=\"polite\"></span>"
                "<span class=\"hint\"><kbd>←</kbd> <kbd>→</kbd> <kbd>Home</kbd> "
                "<kbd>End</kbd></span></nav>\n",
                out);
    for (unsigned i = 0; i < p->steps.count; i++) {
        bool last = i + 1 == p->steps.count;
        hp_put_markup(
            out,
            "<figure%s><figcaption><b>%u</b><span>%s</span></figcaption>\n<div class=\"picture\">",
            last ? "" : " hidden", i + 1, p->steps.items[i].message);
        if (svgs[i])
            (void)fputs(svgs[i], out);
        else if (heaps[i] && p->pages->problem)
            hp_put_markup(out, "<p class=\"muted\">There is no picture: %s.</p>",
                          p->pages->problem);
        else
            hp_put_markup(out, "<p class=\"muted\">%s</p>",
                          heaps[i] ? "Nothing has been made yet." : "This report has no picture.");
        (void)fputs("</div></figure>\n", out);
    }
    (void)fputs(hp_scene_key, out);
    (void)fputs("</section>\n", out);
}

void hp_write_defect(hp_pages *pages, unsigned index, FILE *out) {
    const hp_finding *finding = &pages->report->findings.items[index];
    page p = {pages, {0}, out};
    for (unsigned i = 0; i < finding->trace.count; i++)
        HP_PUSH(pages->arena, p.steps, finding->trace.items[i]);
    HP_PUSH(pages->arena, p.steps, (hp_note){finding->place, finding->message, finding->heap});
    const char *check = hp_check_name(finding->check);
    hp_begin_page(out, "defect-page", hp_format(pages->arena, "%s: %s", check, finding->message));
    hp_put_markup(out,
                  "<header><p><a href=\"index.html\">heapproof report</a></p>\n<h1>%s</h1>\n"
                  "<p><span class=\"badge defect\" title=\"%s\">%s</span> ",
                  finding->message, hp_explain(finding->check)->summary, check);
    hp_put_link(pages, finding->place, NULL, out);
    if (finding->function && *finding->function)
        hp_put_markup(out, " in <code>%s</code>", finding->function);
    (void)fputs("</p></header>\n<main>\n", out);
    put_stage(&p);
    put_sources(&p);
    (void)fputs("</main>\n", out);
    hp_end_page(out);
}
