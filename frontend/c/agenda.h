/* Which entries of a program are analysed, in which order, and which of them get more effort. */
#ifndef HP_AGENDA_H
#define HP_AGENDA_H

#include "frontend/c/errands.h"
#include "frontend/c/subject.h"
#include "frontend/c/verdicts.h"

/* Adds to `evidence`, whose arrays are made and empty. */
void hp_gather_evidence(hp_subject *subject, hp_runner *runner, hp_evidence *evidence);

#endif
