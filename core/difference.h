/* Finite differencing: the update of an instrumentation predicate, derived from its definition.
 * The stored value is kept wherever the change cannot have affected it, since it may be sharper
 * than the definition (McCloskey, "Practical Shape Analysis", chapter 2). */
#ifndef HP_DIFFERENCE_H
#define HP_DIFFERENCE_H

#include "core/formula.h"

/* The new value of a predicate, as a formula over variables 0 and 1 in the old structure. */
typedef struct {
    const hp_predicate *predicate;
    const hp_formula *value;
} hp_change;

typedef HP_VECTOR(hp_change) hp_changes;

/* Appends a change for each instrumentation predicate that `changes` affect and do not mention.
 * A derived change may read the new values of those before it. */
void hp_difference(hp_vocab *vocab, hp_changes *changes);

#endif
