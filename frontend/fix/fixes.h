/* The search for fixes of leaks. docs/fixes.md tells how it goes. */
#ifndef HP_FIXES_H
#define HP_FIXES_H

#include "frontend/c/subject.h"
#include "frontend/c/verdicts.h"

/* Gives the leaks of `report` that it can repair their edits, and adds the `free-here` remarks.
 * Without a leak it does nothing. */
void hp_add_fixes(hp_subject *subject, const hp_c_request *request, const hp_evidence *evidence,
                  hp_report *report);

#endif
