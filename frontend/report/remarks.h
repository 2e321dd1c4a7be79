/* Findings of level HP_LEVEL_REMARK. They inform, and never change a verdict. */
#ifndef HP_REMARKS_H
#define HP_REMARKS_H

#include "frontend/report/explanations.h"

/* The page of `heapproof explain`. The example's remark is marked with a comment. It has no
 * weakness; nor has it advice or a repaired program unless there is something to repair. */
const hp_explanation *hp_explain_remark(hp_check remark);

bool hp_same_fixit(const hp_fixit *a, const hp_fixit *b);

/* Whether `remark` is a `free-here` whose edits are part of the fix of `finding`. */
bool hp_is_part_of_fix(const hp_finding *remark, const hp_finding *finding);

/* Takes out each `free-here` whose leak is no longer among the findings. */
void hp_drop_stray_remarks(hp_report *report);

#endif
