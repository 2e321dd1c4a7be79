/* Pictures of what a proof has inferred: the heaps at the head of each loop. */
#ifndef HP_LOOP_SHAPES_H
#define HP_LOOP_SHAPES_H

#include "core/fixpoint.h"
#include "frontend/translate/translate.h"

/* For each function of `reached`, a note for each of the few most general heaps of each loop. */
hp_notes *hp_draw_loops(hp_arena *arena, const hp_translation *translation,
                        const hp_fixpoint *fixpoint, hp_functions reached);

#endif
