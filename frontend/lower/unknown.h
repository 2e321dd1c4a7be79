/* Calls of functions of which nothing is known but their type and attributes. A proof goes on
 * under an assumption that it states, and no defect rests on what such a function does. */
#ifndef HP_UNKNOWN_H
#define HP_UNKNOWN_H

#include "frontend/models/model_effects.h"

/* What is assumed of a function that may write through its arguments, after its name. */
#define HP_WRITES_ARGUMENTS                                                                        \
    "frees nothing that it is given, and changes only numbers and null or unset pointers in the "  \
    "objects passed to it"

/* Gives argument `n` to code out of sight, and returns whether it can lead to anything that the
 * program may change. With `writes`, that code may write through it unless it points to const. */
bool hp_lend_argument(hp_use *u, unsigned n, bool writes);

/* That code runs. */
hp_instruction *hp_emit_unseen(hp_use *u, const char *assumption);

hp_value hp_lower_unknown(hp_use *u);

/* The callee may keep, or give back, an address that it gets as a number. */
void hp_pass_words(hp_use *u);

#endif
