/* Comparisons of pointers. Only the structures in which one can hold go on. */
#ifndef HP_COMPARE_H
#define HP_COMPARE_H

#include "frontend/shape/vocabulary.h"

/* Goes on if `base relation value`, and both are set. `spare` is the site of a guess. */
hp_action *hp_assume_pointers(hp_shapes *s, hp_relation relation);

/* The same for `pointer == NULL` or `!= NULL`. `guess` is what `hp_guess` gives. */
hp_action *hp_assume_null(hp_shapes *s, hp_holder pointer, hp_relation relation, unsigned side,
                          hp_action *guess);

#endif
