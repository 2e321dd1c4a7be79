/* Reports that are made side by side, each by a process of its own. */
#ifndef HP_WORKERS_H
#define HP_WORKERS_H

#include "frontend/report/report.h"

/* Fills in `report`, which has an arena and is otherwise empty. */
typedef void hp_report_maker(void *context, unsigned number, hp_report *report);

/* An array of `count` reports, of which `jobs` are made at a time. What a maker changes is lost,
 * and what it writes to standard error is passed on once it ends. If one crashes, so does this
 * process, with HP_EXIT_OWN_FAULT. */
hp_report *hp_make_reports(hp_arena *arena, unsigned count, unsigned jobs, hp_report_maker *make,
                           void *context);

#endif
