/* The HTML report: an index, a page for each defect, and one for each source file. Every page has
 * its own style and script, so it needs no server and can be sent on by itself. */
#ifndef HP_SITE_H
#define HP_SITE_H

#include "frontend/report/report.h"

typedef struct {
    const char *name; /* of a file, without a folder */
    const char *text;
    size_t size;
} hp_page;

typedef struct {
    HP_VECTOR(hp_page) pages; /* the index is last */
    const char *problem;      /* why there are no pictures, or NULL */
} hp_site;

/* The shell patterns that the names of pages fit, and what each page starts with. */
#define HP_PAGE_NAMES "index.html defect-[0-9]*.html source-[0-9]*.html"
#define HP_PAGE_START "<!DOCTYPE html>\n<!-- written by heapproof -->\n"

/* Reads the sources from disk, and runs Graphviz. The result lives in the report's arena. */
hp_site hp_make_site(const hp_report *report);

#endif
