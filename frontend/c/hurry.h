/* Defects alone, within a budget that suits every keystroke. Nothing is proved. The search is that
 * of a full check, so what it finds is as certain. */
#ifndef HP_HURRY_H
#define HP_HURRY_H

#include "frontend/c/verdicts.h"

/* Fills in the defects of `evidence`, and marks every function as uncovered. The entries that lead
 * to the lines in `first_lines`, which ends with 0, come first. */
void hp_hurry(hp_job *job, hp_module *module, hp_survey *survey, hp_functions entries,
              const unsigned *first_lines, hp_evidence *evidence);

#endif
