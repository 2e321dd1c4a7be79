/* The files that `--exclude` names. docs/ci.md gives the rules for the patterns. */
#ifndef HP_EXCLUSION_H
#define HP_EXCLUSION_H

#include "frontend/command/options.h"

bool hp_is_excluded(const hp_options *options, const char *file);

/* Takes all that lies in those files out of the report. */
void hp_apply_exclusions(const hp_options *options, hp_report *report);

#endif
