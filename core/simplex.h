/* The least value of a linear form under linear bounds, by the simplex method in exact fractions.
 * It solves over the rationals and rounds, so an answer is true of the integers but may not be the
 * best. If a number grows too large, it knows nothing from then on. */
#ifndef HP_SIMPLEX_H
#define HP_SIMPLEX_H

#include "core/linear.h"

enum { HP_MAX_BOUNDS = 160, HP_MAX_ROWS = 2 * HP_MAX_BOUNDS };

/* A variable is an unknown, or from HP_MAX_UNKNOWNS on, the value of a bound. */
typedef struct {
    hp_form form; /* over the columns */
    int32_t denominator;
    uint16_t variable;
} hp_simplex_row;

typedef struct {
    uint64_t *steps;
    unsigned count, width; /* of rows, and of the columns that any has used */
    bool broken, empty;
    uint16_t columns[HP_MAX_UNKNOWNS];
    bool bounded[HP_MAX_UNKNOWNS + HP_MAX_ROWS + 1]; /* by variable: it is at least 0 */
    hp_simplex_row rows[HP_MAX_ROWS + 1];
} hp_simplex;

/* With no bounds. Its work is added to `*steps`. */
void hp_simplex_begin(hp_simplex *t, uint64_t *steps);

/* Requires `f >= 0`, and sets `empty` if nothing is left. */
void hp_simplex_add(hp_simplex *t, const hp_form *f);

/* Takes back the bound that was added as the nth. */
void hp_simplex_remove(hp_simplex *t, unsigned n);

/* These give -HP_HUGE and HP_HUGE where they find no limit. `t` is not empty. */
hp_wide hp_simplex_least(hp_simplex *t, const hp_form *f);
hp_wide hp_simplex_greatest(hp_simplex *t, const hp_form *f);

/* Whether `f >= 0` follows without rounding, so that adding it would change no answer. */
bool hp_simplex_implies(hp_simplex *t, const hp_form *f);

#endif
