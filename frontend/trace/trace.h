/* From the events of a failing run to the few steps that explain it. */
#ifndef HP_TRACE_H
#define HP_TRACE_H

#include "core/machine.h"
#include "frontend/c/endless.h"
#include "frontend/trace/message.h"

/* The instruction of the event with that serial, or NULL. */
const hp_instruction *hp_origin_of(const hp_event *newest, uint32_t serial);

/* The steps are the events of the culprit and any failed allocation, with the calls, passes of
 * loops and branches around them and around the fault. Other calls and loops shrink to one step.
 * Returns for each step the serial of the event that it follows. */
hp_indices hp_add_trace(hp_arena *arena, hp_finding *finding, const hp_event *newest,
                        const hp_fault *fault, const hp_cycle *cycle);

#endif
