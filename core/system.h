/* A set of tuples of integers: the values that some linear forms take, as their unknowns range over
 * the integers within linear bounds. The forms hold the affine equalities and the congruences among
 * the values (Granger, "Static Analysis of Linear Congruence Equalities among Variables of a
 * Program"), and the bounds hold their order. */
#ifndef HP_SYSTEM_H
#define HP_SYSTEM_H

#include "core/simplex.h"

enum { HP_MAX_VALUES = 64 };

typedef struct {
    uint64_t *steps;
    unsigned unknowns, value_count, bound_count;
    bool empty;
    bool lost;                         /* a number grew too large: the values could be any */
    hp_form values[HP_MAX_VALUES + 1]; /* the last is scratch */
    hp_form bounds[HP_MAX_BOUNDS];     /* each is at least 0 */
} hp_system;

/* With no values and no bounds. Its work is added to `*steps`. */
void hp_system_begin(hp_system *y, unsigned unknowns, uint64_t *steps);

/* A bound for which there is no room is left out. */
void hp_system_bound(hp_system *y, const hp_form *f);

/* Bounds `f` by the ends of `span`, other than -HP_HUGE and HP_HUGE. */
void hp_system_confine(hp_system *y, const hp_form *f, hp_span span);

/* Leaves as few unknowns as the values need. Each then first occurs in a later value than the one
 * before it, and the forms are in Hermite's normal form, which equal lattices share. */
void hp_system_normalise(hp_system *y);

/* Removes the bounds that follow from the others, and sorts the rest. It leaves them in `t`. */
void hp_system_prune(hp_system *y, hp_simplex *t);

/* Starts `t` with the bounds. */
void hp_system_load(const hp_system *y, hp_simplex *t);

#endif
