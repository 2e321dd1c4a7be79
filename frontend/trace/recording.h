/* From the events of a failing run to what the outside must do to make it happen again. */
#ifndef HP_RECORDING_H
#define HP_RECORDING_H

#include "frontend/trace/message.h"

/* The run starts at `entry` and has got as far as the event `newest`. */
hp_recording *hp_record_run(hp_arena *arena, const hp_entry *entry, const hp_event *newest,
                            hp_suspicion fault);

#endif
