/* For a search: comparing a string with a literal one character at a time. Each character of a
 * given string is chosen once, so any chain of such comparisons and of reads is consistent. */
#ifndef HP_CHARACTERS_H
#define HP_CHARACTERS_H

#include "frontend/shape/vocabulary.h"

/* Compares the bytes at `base` with the first `count` of `characters`, and sets `order` to 0 if
 * they are equal, below 0 if they stand in the relation `negative`, and else above. It is left as
 * it is once a byte is unknown. */
hp_action *hp_compare_characters(hp_shapes *s, const char *characters, int64_t count,
                                 hp_relation negative, hp_operand order);

#endif
