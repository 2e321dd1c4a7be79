/* Strings. Each object has a range in which its first NUL lies, or else no NUL is known to be in
 * it. The two differ in the number's type, so they take no part in canonical names, and widening
 * keeps them apart. Without `strings` in the dimensions, nothing is kept and every length is
 * unknown. */
#ifndef HP_STRINGS_H
#define HP_STRINGS_H

#include "frontend/shape/vocabulary.h"

/* No NUL is known in the object in `object`. */
hp_action *hp_forget_string(hp_shapes *s, const hp_predicate *object);

/* The bytes of `base` from `address` to `end` were written. */
hp_action *hp_disturb_string(hp_shapes *s);

/* A string of `length` starts at `address` in `base`; with `at_most`, one that is no longer. */
hp_action *hp_end_string(hp_shapes *s, hp_operand length, bool at_most);

/* The string at `address` in `base` has these characters. Only cells for single bytes keep them. */
hp_action *hp_spell_string(hp_shapes *s, const char *characters);

/* Checks the string at `base`, and puts its length into `value`. If it is `limited`, no more than
 * `extent` bytes are looked at. */
hp_action *hp_measure_string(hp_shapes *s, bool limited);

/* `base` has the bytes that `source` has, from the start of both up to `end`. */
hp_action *hp_copy_string(hp_shapes *s);

#endif
