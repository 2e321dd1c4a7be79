#include "core/simplex.h"

#include <stdlib.h>

enum { NONE = HP_MAX_ROWS + 1 };

void hp_simplex_begin(hp_simplex *t, uint64_t *steps) {
    t->steps = steps;
    t->count = t->width = 0;
    t->broken = t->empty = false;
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++) {
        t->columns[i] = (uint16_t)i;
        t->bounded[i] = false;
    }
}

/* Adds `factor` times the value of `other` to the numerator of `row`. */
static void add_multiple(hp_simplex *t, hp_simplex_row *row, hp_wide factor,
                         const hp_simplex_row *other) {
    ++*t->steps;
    int64_t denominator = (int64_t)row->denominator * other->denominator;
    t->broken = t->broken || denominator > INT32_MAX ||
                !hp_form_mix_first(&row->form, other->denominator, factor, &other->form, t->width);
    if (t->broken || denominator == 1)
        return;
    int64_t common = hp_gcd(denominator, hp_form_step(&row->form));
    common = hp_gcd(common, (int64_t)(row->form.constant % common));
    hp_form_divide(&row->form, (int32_t)common);
    row->denominator = (int32_t)(denominator / common);
}

/* Exchanges the variables of a row and a column. The row past the last takes part. */
static void pivot(hp_simplex *t, unsigned r, unsigned column) {
    hp_simplex_row *row = &t->rows[r];
    int32_t factor = row->form.of[column];
    row->form.of[column] = -row->denominator;
    if (factor > 0)
        row->form = hp_form_negated(&row->form);
    row->denominator = abs(factor);
    uint16_t variable = row->variable;
    row->variable = t->columns[column];
    t->columns[column] = variable;
    for (unsigned i = 0; i <= t->count; i++) {
        factor = t->rows[i].form.of[column];
        if (i == r || !factor)
            continue;
        t->rows[i].form.of[column] = 0;
        add_multiple(t, &t->rows[i], factor, row);
    }
}

/* Puts `f` into the row past the last. */
static hp_simplex_row *express(hp_simplex *t, const hp_form *f) {
    hp_simplex_row *row = &t->rows[t->count];
    row->form = *f;
    row->denominator = 1;
    row->variable = (uint16_t)(HP_MAX_UNKNOWNS + t->count);
    for (unsigned width = hp_form_width(f, f); width > t->width; width--)
        if (f->of[width - 1])
            t->width = width;
    for (unsigned i = 0; i < t->width; i++)
        row->form.of[i] = t->columns[i] < HP_MAX_UNKNOWNS ? f->of[t->columns[i]] : 0;
    for (unsigned i = 0; i < t->count; i++) {
        unsigned variable = t->rows[i].variable;
        if (variable < HP_MAX_UNKNOWNS && f->of[variable])
            add_multiple(t, row, (hp_wide)f->of[variable] * row->denominator, &t->rows[i]);
    }
    ++*t->steps;
    return row;
}

/* Both choices go to the least variable, by Bland's rule, so that there is no cycle. */
static unsigned raising_column(const hp_simplex *t, const hp_form *goal) {
    unsigned best = NONE;
    for (unsigned i = 0; i < t->width; i++)
        if (goal->of[i] && (goal->of[i] > 0 || !t->bounded[t->columns[i]]) &&
            (best == NONE || t->columns[i] < t->columns[best]))
            best = i;
    return best;
}

/* Negative if `f` comes to 0 before `g` as the column moves. */
static hp_wide compare_room(const hp_form *f, const hp_form *g, unsigned column) {
    hp_wide x = f->constant * g->of[column];
    hp_wide y = g->constant * f->of[column];
    return (x < 0 ? -x : x) - (y < 0 ? -y : y);
}

static unsigned blocking_row(const hp_simplex *t, unsigned column, bool rises) {
    unsigned best = NONE;
    for (unsigned i = 0; i < t->count; i++) {
        const hp_simplex_row *row = &t->rows[i];
        if (!row->form.of[column] || (row->form.of[column] > 0) == rises ||
            !t->bounded[row->variable])
            continue;
        hp_wide order = best == NONE ? -1 : compare_room(&row->form, &t->rows[best].form, column);
        if (order < 0 || (order == 0 && row->variable < t->rows[best].variable))
            best = i;
    }
    return best;
}

void hp_simplex_add(hp_simplex *t, const hp_form *f) {
    if (t->broken || t->empty || t->count == HP_MAX_ROWS)
        return;
    const hp_simplex_row *row = express(t, f);
    t->bounded[row->variable] = true;
    while (!t->broken && row->form.constant < 0) {
        unsigned column = raising_column(t, &row->form);
        if (column == NONE) {
            t->empty = true;
            return;
        }
        unsigned r = blocking_row(t, column, row->form.of[column] > 0);
        if (r == NONE || compare_room(&row->form, &t->rows[r].form, column) <= 0) {
            pivot(t, t->count, column);
            break;
        }
        pivot(t, r, column);
    }
    t->count++;
}

void hp_simplex_remove(hp_simplex *t, unsigned n) {
    t->bounded[HP_MAX_UNKNOWNS + n] = false;
}

/* NULL if it finds no limit. */
static const hp_simplex_row *maximise(hp_simplex *t, const hp_form *f) {
    const hp_simplex_row *goal = t->broken ? NULL : express(t, f);
    for (unsigned column; !t->broken && (column = raising_column(t, &goal->form)) != NONE;) {
        unsigned r = blocking_row(t, column, goal->form.of[column] > 0);
        if (r == NONE)
            return NULL;
        pivot(t, r, column);
    }
    return t->broken ? NULL : goal;
}

bool hp_simplex_implies(hp_simplex *t, const hp_form *f) {
    hp_form opposite = hp_form_negated(f);
    const hp_simplex_row *goal = maximise(t, &opposite);
    return goal && goal->form.constant <= 0;
}

hp_wide hp_simplex_greatest(hp_simplex *t, const hp_form *f) {
    int32_t step = hp_form_step(f);
    if (!step)
        return f->constant;
    hp_form direction = *f;
    direction.constant = 0;
    hp_form_divide(&direction, step);
    const hp_simplex_row *goal = maximise(t, &direction);
    if (!goal)
        return HP_HUGE;
    hp_wide most = (hp_floor_quotient(goal->form.constant, goal->denominator) * step) + f->constant;
    return most > -HP_HUGE && most < HP_HUGE ? most : HP_HUGE;
}

hp_wide hp_simplex_least(hp_simplex *t, const hp_form *f) {
    hp_form opposite = hp_form_negated(f);
    return -hp_simplex_greatest(t, &opposite);
}
