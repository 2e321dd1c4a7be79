#include "frontend/html/site.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "frontend/html/markup.h"
#include "frontend/html/pages.h"

const hp_source *hp_source_named(hp_pages *pages, const char *file) {
    file = file ? file : "";
    uint64_t hash = hp_hash_text(file, strlen(file));
    unsigned probe = 0;
    hp_source *source = NULL;
    while ((source = hp_table_next(&pages->by_name, hash, &probe)))
        if (strcmp(source->name, file) == 0)
            return source;
    source = hp_read_source(pages->arena, file);
    HP_PUSH(pages->arena, pages->sources, source);
    source->number = pages->sources.count;
    hp_table_add(&pages->by_name, pages->arena, hash, source);
    return source;
}

void hp_put_link(hp_pages *pages, hp_place place, const char *text, FILE *out) {
    const hp_source *source = hp_source_named(pages, place.file);
    hp_put_markup(out, "<a href=\"source-%u.html#L%u\">%s</a>", source->number, place.line,
                  text ? text : hp_format(pages->arena, "%s:%u", source->name, place.line));
}

typedef struct {
    FILE *out;
    char *text;
    size_t size;
} draft;

static FILE *begin(draft *d) {
    d->out = open_memstream(&d->text, &d->size);
    assert(d->out);
    return d->out;
}

static hp_page end(hp_arena *arena, draft *d, const char *name) {
    (void)fclose(d->out);
    hp_page page = {name, hp_copy(arena, d->text, d->size), d->size};
    free(d->text);
    return page;
}

hp_site hp_make_site(const hp_report *report) {
    hp_arena *arena = report->arena;
    hp_pages pages = {.arena = arena, .report = report};
    hp_site site = {0};
    draft d;
    hp_write_index(&pages, begin(&d));
    hp_page index = end(arena, &d, "index.html");
    for (unsigned i = 0; i < report->findings.count; i++) {
        if (report->findings.items[i].level != HP_LEVEL_DEFECT)
            continue;
        hp_write_defect(&pages, i, begin(&d));
        HP_PUSH(arena, site.pages, end(arena, &d, hp_format(arena, "defect-%u.html", i + 1)));
    }
    for (unsigned i = 0; i < pages.sources.count; i++) {
        hp_write_source(&pages, pages.sources.items[i], begin(&d));
        HP_PUSH(arena, site.pages, end(arena, &d, hp_format(arena, "source-%u.html", i + 1)));
    }
    HP_PUSH(arena, site.pages, index);
    site.problem = pages.problem;
    return site;
}
