/* Loose links that form lists of their own, in an order that has nothing to do with the owning
 * links: a list of the ready tasks through a list of all tasks.
 *
 * Each such link has its own `via`. The chain of a pinned object is what the link leads to, again
 * and again, up to the next pinned one. An object that is not pinned lies in one chain of that link
 * and has one such link into it, or else has none into it and none out of it. */
#ifndef HP_CHAINS_H
#define HP_CHAINS_H

#include "frontend/shape/vocabulary.h"

void hp_constrain_chain(hp_shapes *s, const hp_link *link);

/* Over a, which is pinned: it starts a chain that no other leads into, or several chains meet. */
const hp_formula *hp_holds_chains(hp_shapes *s);

/* Takes out of `chosen` those that form a cycle of a chain, with no other pinned object on it. */
hp_action *hp_spare_cycles(hp_shapes *s);

#endif
