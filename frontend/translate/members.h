/* What a proof that relates numbers takes on trust when it loads from given memory: that a pointer
 * has its capacity, and that an index is in its range. See frontend/lower/capacities.h, ranges.h
 * and subscripts.h. */
#ifndef HP_MEMBERS_H
#define HP_MEMBERS_H

#include "frontend/translate/draft.h"

/* Adds the steps that follow those of an access, if it loads from given memory or makes some. */
void hp_trust_given(hp_draft *e);

/* Adds the steps before an offset moves its pointer, if its subscript is taken on trust. */
void hp_trust_offset(hp_draft *e);

/* Adds the step before a write. If that names no member, it may hit any. */
void hp_note_rewriting(hp_draft *e);

#endif
