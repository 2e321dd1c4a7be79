/* One report from those of several programs, which may share files. */
#ifndef HP_MERGE_H
#define HP_MERGE_H

#include "core/table.h"
#include "frontend/report/report.h"

/* The one name that a file gets in the merged report; made in `arena`, or `file` itself. */
typedef const char *hp_file_namer(hp_arena *arena, const char *file);

typedef struct {
    hp_report *report;      /* has an arena, and at first nothing else */
    hp_file_namer *name_of; /* NULL: a file keeps the first name that it comes with */
    hp_table files, functions;
    unsigned parts; /* so far */
} hp_merger;

/* Adds copies of what `part` has. A function is listed once, with the worst verdict of the programs
 * that reach it, or a defect from any; a finding is listed once, at its most certain. The checks
 * are those that every part ran. Merging runs of parts first, in order, gives the same report. */
void hp_merge_report(hp_merger *merger, const hp_report *part);

#endif
