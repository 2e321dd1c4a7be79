/* The constraints that follow from a predicate's declaration
 * (Lev-Ami and Sagiv, "TVLA: A System for Implementing Static Analyses"). */
#ifndef HP_DERIVE_H
#define HP_DERIVE_H

#include "core/formula.h"

/* Adds the constraints for the properties of `p`, and for its definition if it has one. */
void hp_derive_constraints(hp_vocab *vocab, const hp_predicate *p);

#endif
