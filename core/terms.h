/* Arithmetic and comparison on numbers with terms. */
#ifndef HP_CORE_TERMS_H
#define HP_CORE_TERMS_H

#include "core/machine.h"

/* It is called as `hp_apply` is. */
void hp_compute_terms(const hp_action *action, hp_structure *s, hp_structure **out);

/* Reads an operand in `type`. With `relate`, it first gets a term if it is a single place. */
hp_number hp_read_term(hp_structure *s, const hp_operand *operand, hp_number_type type,
                       bool relate);

/* Whether the bounds allow `a relation b`. */
bool hp_terms_allow(const hp_structure *s, hp_number a, hp_relation relation, hp_number b);

void hp_assume_terms(hp_structure *s, hp_number a, hp_relation relation, hp_number b);

/* The steps of `hp_do_gap` and `hp_assume_gap`. The second is false if no heap is left. */
void hp_measure_gap(const hp_action *action, hp_structure *s);
bool hp_restore_gap(const hp_action *action, hp_structure *s);

#endif
