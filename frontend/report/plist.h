/* The property list that Clang's static analyzer writes, and CodeChecker reads. */
#ifndef HP_PLIST_H
#define HP_PLIST_H

#include <stdio.h>

#include "frontend/report/alerts.h"

/* The caller checks `out` for errors. */
void hp_write_plist(const hp_report *report, hp_export export, FILE *out);

#endif
