/* The normal form of a structure's facts. */
#ifndef HP_SETTLE_H
#define HP_SETTLE_H

#include "core/facts.h"

/* Leaves only the unknowns that the numbers and the ghosts need, numbered in the order of those,
 * and gives each number with a term its range. False if no heap fits. */
bool hp_settle_facts(hp_structure *s);

#endif
