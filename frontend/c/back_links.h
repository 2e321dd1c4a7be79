/* A search unfolds what a caller gave as a tree, but real structures have links that lead back,
 * such as `prev`. A run that holds only without those shows no defect. */
#ifndef HP_BACK_LINKS_H
#define HP_BACK_LINKS_H

#include "core/machine.h"
#include "frontend/trace/message.h"

/* Whether the run reads a given pointer again that such a link could have served to change.
 * `events` go by serial, up to `count`; `cause` is that of the `free`, if the fault needs one. */
bool hp_needs_no_back_link(const hp_event *const *events, uint32_t count, const hp_fault *fault,
                           uint32_t cause);

#endif
