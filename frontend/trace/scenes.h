/* The heap at each step of a failing run, found by running it again. */
#ifndef HP_SCENES_H
#define HP_SCENES_H

#include "frontend/trace/message.h"

/* Gives `finding` and its steps their pictures, in `arena`. The run ends with the event `newest`,
 * in a search of `translation`; `serials` are what `hp_add_trace` has returned. */
void hp_add_scenes(hp_arena *arena, const hp_translation *translation, hp_finding *finding,
                   hp_indices serials, const hp_event *newest, const hp_fault *fault);

#endif
