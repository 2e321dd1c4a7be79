/* Taking things out of a report. That never makes anything proved: what had a defect that is no
 * longer shown becomes `unproved`. */
#ifndef HP_SILENCE_H
#define HP_SILENCE_H

#include "frontend/report/report.h"

/* Moves the findings that have been given a `silencer` to the report's `silenced`. */
void hp_withdraw_silenced(hp_report *report);

typedef struct {
    bool (*has)(const void *context, const char *file);
    const void *context;
} hp_file_set;

/* Drops all that lies in these files. Their functions still count towards the run's verdict, if an
 * entry reaches them. */
void hp_drop_files(hp_report *report, hp_file_set files);

#endif
