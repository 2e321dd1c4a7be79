/* What the pages of one report share. */
#ifndef HP_PAGES_H
#define HP_PAGES_H

#include <stdio.h>

#include "core/table.h"
#include "frontend/html/source.h"
#include "frontend/report/report.h"

typedef struct {
    hp_arena *arena;
    const hp_report *report;
    HP_VECTOR(hp_source *) sources; /* source-N.html shows the one at N - 1 */
    hp_table by_name;
    const char *problem; /* with drawing */
} hp_pages;

/* Read when it is first needed. */
const hp_source *hp_source_named(hp_pages *pages, const char *file);

/* A link to the place's line in the page of its file; with NULL for `text`, it reads FILE:LINE. */
void hp_put_link(hp_pages *pages, hp_place place, const char *text, FILE *out);

/* Each writes a whole page. defect-N.html shows the finding at N - 1. */
void hp_write_index(hp_pages *pages, FILE *out);
void hp_write_defect(hp_pages *pages, unsigned index, FILE *out);
void hp_write_source(hp_pages *pages, const hp_source *source, FILE *out);

#endif
