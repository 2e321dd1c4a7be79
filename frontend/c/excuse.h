/* Whether a sensible precondition would rule out a failing run that depends on what a caller gave.
 *
 * A *decision* is a branch that the caller's numbers or memory chose. The *cause* of a fault is the
 * event that set it up: the allocation of a leaked block, the `free` before a use, the making of a
 * null. A run is inexcusable if the only precondition that rules it out would make one of the
 * code's own tests pointless. That is so if, after the cause, each decision is on every path to the
 * last one. Anything else may be a matter of two arguments that go together, of a list that is
 * never empty, or of an enumeration that has no other value. */
#ifndef HP_EXCUSE_H
#define HP_EXCUSE_H

#include "frontend/trace/message.h"

bool hp_is_excusable(const hp_entry *entry, const hp_event *newest, const hp_fault *fault);

#endif
