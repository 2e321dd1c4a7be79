/* Strings. Each object has a range in which its first NUL lies, and one for the NUL that was
 * written last, which may end a string further in. Either may be unknown instead. That shows in the
 * number's type, so it takes no part in canonical names, and widening keeps it apart. Without
 * `strings` in the dimensions, nothing is kept and every length is unknown.
 *
 * In a search, a string that the environment made is *open* until the run learns something of it:
 * its length, a character, or the result of one function such as `strcmp`. That may be chosen
 * freely. Anything more could contradict it, so it is unknown. */
#ifndef HP_STRINGS_H
#define HP_STRINGS_H

#include "frontend/shape/vocabulary.h"

/* No NUL is known in the object in `object`. */
hp_action *hp_forget_string(hp_shapes *s, const hp_predicate *object);

/* In a search, the string in `object` is open. Where numbers are related, a proof gives it a first
 * NUL, which lies within the object only if that is assumed. */
hp_action *hp_open_string(hp_shapes *s, const hp_predicate *object);

/* For a search: closes the string at `address` in `base`, and runs `then` if it was open. */
hp_action *hp_close_string(hp_shapes *s, hp_action *then);

/* The bytes of `base` from `address` to `end` were written. */
hp_action *hp_disturb_string(hp_shapes *s);

/* A string of `length` starts at `address` in `base`; with `at_most`, one that is no longer. */
hp_action *hp_end_string(hp_shapes *s, hp_operand length, bool at_most);

/* The bytes of `base` from `address` to `end` are 0, and there is at least one. */
hp_action *hp_clear_string(hp_shapes *s, hp_operand end);

/* The string at `address` in `base` has these characters. Only cells for single bytes keep them. */
hp_action *hp_spell_string(hp_shapes *s, const char *characters);

/* Checks the string at `base`, and puts its length into `value`. If it is `limited`, no more than
 * `extent` bytes are looked at. Unless the length is `wanted`, the string stays open. */
hp_action *hp_measure_string(hp_shapes *s, bool limited, bool wanted);

/* Where numbers are related: `character` was read at `address`, and is 0 if a NUL is known there.
 */
hp_action *hp_read_character(hp_shapes *s, hp_operand character, hp_number_type type);

/* After that, for one that may be read again before the program has tested it. */
hp_action *hp_remember_nul(hp_shapes *s, hp_operand character, hp_number_type type);

/* Assumes that the given object in `base` is a string, if then the bytes from `address` to `end`
 * are in it. */
hp_action *hp_if_in_string(hp_shapes *s, hp_action *otherwise);

/* `base` has the bytes that `source` has, from the start of both up to `end`. */
hp_action *hp_copy_string(hp_shapes *s);

#endif
