/* Watching a run that a search has found, to learn what its events do not say. */
#ifndef HP_RERUN_H
#define HP_RERUN_H

#include "core/search.h"
#include "frontend/translate/translate.h"

/* From index 1. */
const hp_event **hp_events_by_serial(hp_arena *arena, const hp_event *newest);

/* `observer` may be NULL. Returns the steps that it took. */
uint64_t hp_rerun(hp_arena *arena, const hp_translation *t, const hp_replay *replay,
                  const hp_observer *observer);

/* The object that the load or store `i` is about to access, at `*address`; or HP_NO_NODE. */
unsigned hp_accessed_node(const hp_translation *t, const hp_structure *s, const hp_instruction *i,
                          int64_t *address);

#endif
