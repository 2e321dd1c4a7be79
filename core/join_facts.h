/* The join of the facts of two structures. */
#ifndef HP_JOIN_FACTS_H
#define HP_JOIN_FACTS_H

#include "core/facts.h"
#include "core/hull.h"

/* Both are settled, and have the same nodes, though some may be removed. Gives `s` facts that cover
 * both, and both the same number wherever there is a term. Returns whether `s` has grown. */
bool hp_join_facts(hp_structure *s, hp_structure *t, hp_widening widening);

#endif
