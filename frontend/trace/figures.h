/* The numbers in the trace of an access that is out of bounds. */
#ifndef HP_FIGURES_H
#define HP_FIGURES_H

#include "frontend/trace/message.h"

/* Where the access of `alarm` lies in its object; NULL if that is not known, or a subscript has
 * left an array inside the object. */
const char *hp_access_figures(hp_arena *arena, const hp_shapes *shapes, const hp_alarm *alarm);

/* What the input that `choice` reads is by the end of the run; NULL if it has no name or is free.
 */
const char *hp_input_figures(hp_arena *arena, const hp_event *choice, const hp_event *newest);

#endif
