/* The checks on the pointer in `base`. Only the structures that pass one go on. */
#ifndef HP_CHECKS_H
#define HP_CHECKS_H

#include "frontend/shape/vocabulary.h"

/* Raises the alarm and stops. */
hp_action *hp_fail(hp_shapes *s, unsigned code, hp_operand about);

/* Whether `holder` points to an object. */
const hp_formula *hp_points(hp_shapes *s, hp_holder holder);

/* The identity of the object in `base`. */
hp_operand hp_identity(const hp_shapes *s);

hp_operand hp_int64(int64_t value);

/* `size` bytes at `address` can be read, or written. */
hp_action *hp_check_access(hp_shapes *s, int64_t size, bool write);

/* The pointer may be given to `free`; `release` runs if it is not null. */
hp_action *hp_check_free(hp_shapes *s, hp_action *release);

/* Goes on if `base relation value`, and both are set. */
hp_action *hp_assume_pointers(hp_shapes *s, hp_relation relation);

/* The same for `pointer == NULL` or `!= NULL`, without the use of scratch. */
hp_action *hp_assume_null(hp_shapes *s, hp_holder pointer, hp_relation relation, unsigned side);

#endif
