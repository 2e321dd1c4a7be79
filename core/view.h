/* The numbers of a structure, seen as the values of a system, and the way back. */
#ifndef HP_VIEW_H
#define HP_VIEW_H

#include "core/facts.h"

/* A register, if its node is HP_NO_NODE, or else a column. */
typedef struct {
    unsigned node, index;
} hp_number_place;

static inline hp_number *hp_number_at(const hp_structure *s, hp_number_place p) {
    return (p.node == HP_NO_NODE ? hp_registers(s) : hp_columns(s, p.node)) + p.index;
}

static inline bool hp_is_count(const hp_structure *s, hp_number_place p) {
    return p.node != HP_NO_NODE && p.index == s->algebra->count_column;
}

/* Whether the place has a value. A node that is empty still has a count. */
static inline hp_truth hp_presence_at(const hp_structure *s, hp_number_place p) {
    return p.node == HP_NO_NODE || hp_is_count(s, p) ? HP_TRUE : hp_presence(s, p.node);
}

static inline bool hp_next_place(const hp_structure *s, hp_number_place *p) {
    p->index++;
    while (p->index >=
           (p->node == HP_NO_NODE ? s->vocab->registers.count : s->vocab->columns.count)) {
        *p = (hp_number_place){p->node == HP_NO_NODE ? 0 : p->node + 1, 0};
        if (p->node >= s->count)
            return false;
    }
    return true;
}

#define HP_EACH_PLACE(p, s) for (hp_number_place(p) = {HP_NO_NODE, -1U}; hp_next_place(s, &(p));)

/* False where the node is removed, or the algebra's thrift forbids it. */
bool hp_may_have_term(const hp_structure *s, hp_number_place p);

/* The ghosts are the first values. */
typedef struct {
    hp_structure *s;
    hp_system y;
    hp_number *numbers[HP_MAX_VALUES];
    unsigned columns[HP_MAX_VALUES]; /* or HP_NO_COLUMN */
    /* What holds of the value in any case. A node that may be empty promises nothing of its term.
     */
    hp_span limits[HP_MAX_VALUES];
} hp_view;

void hp_begin_view(hp_view *v, hp_structure *s);

/* The number at `p` is `f`. There is room for another value. */
void hp_view_add(hp_view *v, hp_number_place p, const hp_form *f);

/* A system in its normal form, made of what lasts. */
typedef struct {
    bool empty, lost;
    unsigned unknowns, value_count;
    const hp_bounds *bounds;
    struct {
        const hp_form *form;
        hp_span span;
    } values[HP_MAX_VALUES];
} hp_solution;

/* Normalises and prunes `y`, with an equation for each value that the bounds leave no choice. */
void hp_solve(const hp_structure *s, hp_system *y, hp_solution *solution);

/* Makes it the facts of `s`, whose ghosts and `numbers` are its values. It is not `empty`, unless
 * it is also `lost`. */
void hp_adopt(hp_structure *s, hp_number *const *numbers, const hp_solution *solution);

#endif
