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

#define HP_SIZE ((hp_number_type){64, false})

/* Below this, an address is the frontend's way to say that a subscript has left its array. */
#define HP_FAR_BELOW (INT64_MIN / 4)

/* No allocation of more succeeds. */
#define HP_LARGEST_OBJECT (INT64_C(1) << 61)

/* In place of a size: as many bytes as `extent` says. */
enum { HP_VARYING = -1 };

/* It points to a live object. */
hp_action *hp_check_object(hp_shapes *s);

/* `size` bytes at `address` can be read, or written. It sets `end`. */
hp_action *hp_check_access(hp_shapes *s, int64_t size, bool write);

/* It is a function pointer that the outside gave. */
hp_action *hp_check_callable(hp_shapes *s);

/* The pointer may be given to `free`; `release` runs if it is not null. */
hp_action *hp_check_free(hp_shapes *s, hp_action *release);

#endif
