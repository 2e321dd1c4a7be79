/* What a structure knows of its numbers beyond their ranges. A number may have a *term*, a linear
 * form over the structure's unknowns, and the structure has bounds on those. A heap fits it if some
 * integers within the bounds give each such number its value.
 *
 * A term goes wherever its number is copied. On a summary node it is the value of every member, so
 * a split keeps it, a merge keeps it if both have it, and on an empty node it says nothing.
 *
 * All of this is for structures that have an algebra. */
#ifndef HP_FACTS_H
#define HP_FACTS_H

#include "core/memo.h"
#include "core/structure.h"
#include "core/system.h"

enum { HP_NO_COLUMN = UINT16_MAX };

/* Forms and lists of bounds are made once each, so equal ones have one address. */
struct hp_bounds {
    const hp_form *form; /* it is at least 0 */
    const hp_bounds *rest;
    uint32_t serial; /* from 1 */
};

/* Keeps the facts small and makes them settle soon, for a proof that follows many numbers at once.
 * Bounds are then only on values and their differences, and are widened at the first change. */
typedef struct {
    const hp_predicate *related;   /* only nodes for which it holds keep terms, besides a count */
    const hp_predicate *uncounted; /* the count of these has none */
} hp_thrift;

/* What the structures of one fixpoint share. */
struct hp_algebra {
    hp_arena *arena;
    uint64_t *steps;
    unsigned count_column;   /* see census.h; or HP_NO_COLUMN */
    const hp_thrift *thrift; /* or NULL */
    uint64_t strides;        /* see `hp_widening` */
    HP_VECTOR(const hp_form *) terms;
    hp_table forms, lists;
    const hp_bounds *loaded; /* what `simplex` holds */
    hp_simplex simplex;
    /* Structures that differ only in their shape ask the same of the same facts. */
    hp_memo spans, settlements;
};

hp_algebra *hp_algebra_new(hp_arena *arena, unsigned count_column, uint64_t *steps);

/* A lasting copy. */
const hp_form *hp_keep_form(hp_algebra *algebra, const hp_form *f);

/* Tells a lasting form, or list, from the others of its algebra, by the same number in every run.
 */
uint32_t hp_form_serial(const hp_form *kept);

static inline uint32_t hp_bounds_serial(const hp_bounds *bounds) {
    return bounds ? bounds->serial : 0;
}

/* False if `n` has neither a term nor a single value. */
bool hp_form_of(const hp_structure *s, hp_number n, hp_form *f);

/* `n`, which is known to equal `f`. */
hp_number hp_with_term(const hp_structure *s, hp_number n, const hp_form *f);

/* False if there is no room for another. */
bool hp_new_unknown(hp_structure *s, hp_form *f);

/* Gives a range that has no term a new unknown. It must be one value, not those of many members. */
void hp_give_term(hp_structure *s, hp_number *n);

/* Assumes that `f` lies in `span`, whose ends may be -HP_HUGE and HP_HUGE. */
void hp_assume_within(hp_structure *s, const hp_form *f, hp_span span);

/* Assumes that `f + gap <= g`. */
void hp_assume_below(hp_structure *s, const hp_form *f, hp_wide gap, const hp_form *g);

/* False if the bounds are seen to contradict each other. */
bool hp_is_feasible(const hp_structure *s);

hp_span hp_span_of_form(const hp_structure *s, const hp_form *f);

/* `n`, with the range that the bounds allow. */
hp_number hp_tightened(const hp_structure *s, hp_number n);

#endif
