/* `heapproof check --fix`: applies the edits of a report to the files. */
#ifndef HP_FIXING_H
#define HP_FIXING_H

#include "frontend/command/options.h"

/* Makes the report that `options` ask for; false once the reason is on standard error. */
typedef bool hp_checker(hp_arena *arena, const hp_options *options, hp_report *report);

/* Edits are made in memory first, and reach the disk only if `check` then finds nothing new.
 * `report` becomes that of the edited files. False once a problem is on standard error. */
bool hp_fix_files(const hp_options *options, hp_checker *check, hp_report *report);

#endif
