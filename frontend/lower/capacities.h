/* Finds the stored pointers that come with a stored number of elements, by how a function uses the
 * two: it tests, masks or computes an offset from the pointer with the number. Both are members of
 * one struct, or both are globals.
 *
 * That is only a guess. A proof that rests on one lists it as an assumption. */
#ifndef HP_CAPACITIES_H
#define HP_CAPACITIES_H

#include "frontend/lower/ir.h"

/* Sets `capacity` in the loads of such pointers. */
void hp_find_capacities(hp_module *module);

#endif
