/* Releases as edits, in the manner of the text around them. */
#ifndef HP_EDITS_H
#define HP_EDITS_H

#include "frontend/fix/candidates.h"
#include "frontend/report/patch.h"

typedef struct {
    hp_findings remarks; /* a `free-here` for each release, with the edits that it needs */
    hp_fixits fixits;    /* all of those, each once, and in the order in which they are to stand */
} hp_fix;

/* It has no remarks if some release cannot be written. The result lives in `arena`. */
hp_fix hp_write_fix(hp_arena *arena, hp_candidates releases);

#endif
