/* The facts of whole structures: their normal form, and their join. */
#ifndef HP_SETTLE_H
#define HP_SETTLE_H

#include "core/facts.h"
#include "core/hull.h"

/* Leaves only the unknowns that the numbers and the ghosts need, numbered in the order of those,
 * and gives each number with a term its range. False if no heap fits. */
bool hp_settle_facts(hp_structure *s);

/* Both are settled, and have the same nodes, though some may be removed. Gives `s` facts that cover
 * both, and both the same number wherever there is a term. Returns whether `s` has grown. */
bool hp_join_facts(hp_structure *s, hp_structure *t, hp_widening widening);

#endif
