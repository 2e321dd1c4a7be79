/* The steps on numbers. A fixpoint computes with ranges. A search computes exactly: an input is a
 * symbol, narrowed by each comparison with a known value and fixed only when more is needed, so
 * any value left in its range gives the same run. */
#ifndef HP_ARITHMETIC_H
#define HP_ARITHMETIC_H

#include "core/machine.h"

hp_number hp_read_cell(const hp_structure *s, const hp_operand *operand);
void hp_write_cell(hp_structure *s, const hp_operand *operand, hp_number n);

static inline hp_number hp_read_operand(const hp_structure *s, const hp_operand *operand) {
    if (operand->kind == HP_CELL)
        return hp_read_cell(s, operand);
    return operand->kind == HP_REGISTER ? hp_registers(s)[operand->index] : operand->literal;
}

static inline void hp_write_operand(hp_structure *s, const hp_operand *operand, hp_number n) {
    if (operand->kind == HP_CELL)
        hp_write_cell(s, operand, n);
    else
        hp_registers(s)[operand->index] = n;
}

void hp_run_input(hp_machine *m, const hp_action *action, hp_structure *s);

/* Whether a test that takes one way only takes the first. */
bool hp_passes(const hp_action *test, hp_structure *s);

/* These two are called as `hp_apply` is. */
void hp_run_compute(hp_machine *m, const hp_action *action, hp_structure *s, hp_structure **out);
void hp_run_compare(hp_machine *m, const hp_action *action, hp_structure *s, hp_structure **out);

/* Gives every copy of `symbol` in `s` its range. */
void hp_narrow_symbol(hp_structure *s, hp_number symbol);

/* The value that a search gives to a symbol when any in its range will do. */
int64_t hp_nearest_zero(hp_number n);

#endif
