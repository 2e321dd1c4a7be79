/* Telling the findings that an earlier report has from those that are new. */
#ifndef HP_BASELINE_H
#define HP_BASELINE_H

#include "frontend/report/report.h"

/* A name for `finding` that lasts while its check, its function, its file's own name and the text
 * of its line do, spaces aside. Baselines store these, so the recipe must never change. */
const char *hp_fingerprint(hp_arena *arena, const hp_finding *finding, const char *line,
                           size_t length);

/* Silences each finding that `baseline` has. One there stands for at most one here, and a suspicion
 * there does not stand for a defect. */
void hp_apply_baseline(hp_report *report, const hp_report *baseline);

#endif
