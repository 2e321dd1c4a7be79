/* Constraints hold in every concrete heap. Coerce uses them to sharpen a structure, or to find
 * that it stands for no heap at all. It never loses a heap that obeys them. */
#ifndef HP_COERCE_H
#define HP_COERCE_H

#include <stdio.h>

#include "core/eval.h"

/* Adds `body => head` for all values of their free variables. Only a head that is a literal or
 * an (in)equality can sharpen; `!present(v)` removes nodes. Add every constraint before making
 * the first structure. */
void hp_constrain(hp_vocab *vocab, const hp_formula *body, const hp_formula *head);

/* Sharpens `s` in place; false if it must be dropped. Only the constraints that the changes since
 * the last call can affect are run, and their number is added to `*steps`. */
bool hp_coerce(hp_structure *s, uint64_t *steps);

/* The same, with less work, if `s` has only been sharpened or split since the last call. */
bool hp_coerce_sharpened(hp_structure *s, uint64_t *steps);

void hp_print_constraints(FILE *out, const hp_vocab *vocab);

#endif
