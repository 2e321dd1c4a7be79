#include "core/system.h"

#include <stdlib.h>
#include <string.h>

/* Eliminating an unknown multiplies the bounds, so past this many they are pruned first. */
enum { MANY_PAIRS = 24 };

void hp_system_begin(hp_system *y, unsigned unknowns, uint64_t *steps) {
    y->steps = steps;
    y->unknowns = unknowns;
    y->value_count = y->bound_count = 0;
    y->empty = y->lost = false;
}

void hp_system_bound(hp_system *y, const hp_form *f) {
    ++*y->steps;
    hp_form tight = *f;
    int32_t step = hp_form_step(f);
    if (!step) {
        y->empty |= f->constant < 0;
        return;
    }
    hp_form_divide(&tight, step);
    for (hp_form *old = y->bounds; old < y->bounds + y->bound_count; old++) {
        if (hp_form_parallel(old, &tight)) {
            old->constant = old->constant < tight.constant ? old->constant : tight.constant;
            return;
        }
    }
    if (y->bound_count < HP_MAX_BOUNDS)
        y->bounds[y->bound_count++] = tight;
}

void hp_system_confine(hp_system *y, const hp_form *f, hp_span span) {
    hp_form above = hp_constant_form(-span.low);
    hp_form below = hp_constant_form(span.high);
    if (span.low > -HP_HUGE && hp_form_mix(&above, 1, 1, f))
        hp_system_bound(y, &above);
    if (span.high < HP_HUGE && hp_form_mix(&below, 1, -1, f))
        hp_system_bound(y, &below);
}

static void tidy(hp_system *y) {
    unsigned count = y->bound_count;
    y->bound_count = 0;
    for (unsigned i = 0; i < count; i++)
        hp_system_bound(y, &y->bounds[i]);
}

/* Puts `replacement` for an unknown everywhere. */
static void substitute(hp_system *y, unsigned unknown, const hp_form *replacement) {
    for (unsigned i = 0; i < y->value_count + y->bound_count; i++) {
        hp_form *f = i < y->value_count ? &y->values[i] : &y->bounds[i - y->value_count];
        int32_t factor = f->of[unknown];
        f->of[unknown] = 0;
        if (!factor || hp_form_mix(f, 1, factor, replacement))
            continue;
        *f = hp_constant_form(0);
        y->lost |= i < y->value_count;
    }
    ++*y->steps;
}

static void exchange(hp_system *y, unsigned a, unsigned b) {
    for (unsigned i = 0; a != b && i < y->value_count + y->bound_count; i++) {
        hp_form *f = i < y->value_count ? &y->values[i] : &y->bounds[i - y->value_count];
        int32_t kept = f->of[a];
        f->of[a] = f->of[b];
        f->of[b] = kept;
    }
}

/* Changes one unknown so that its coefficient in `f`, one of the values, is positive, and the
 * others and the constant are remainders of it. */
static void reduce_by(hp_system *y, const hp_form *f, unsigned unknown) {
    int32_t sign = f->of[unknown] < 0 ? -1 : 1;
    int32_t step = abs(f->of[unknown]);
    hp_form replacement = hp_constant_form(-sign * hp_floor_quotient(f->constant, step));
    bool changes = sign < 0 || replacement.constant;
    for (unsigned i = 0; i < y->unknowns; i++) {
        if (i != unknown && f->of[i])
            replacement.of[i] = -sign * (int32_t)hp_floor_quotient(f->of[i], step);
        changes |= replacement.of[i] != 0;
    }
    replacement.of[unknown] = sign;
    if (changes)
        substitute(y, unknown, &replacement);
}

/* Euclid's algorithm: of the unknowns from `first` on, leaves only that one in the value `f`.
 * False if it has none of them. */
static bool isolate(hp_system *y, const hp_form *f, unsigned first) {
    for (;;) {
        unsigned least = first;
        unsigned count = 0;
        for (unsigned i = first; i < y->unknowns; i++)
            if (f->of[i] && (!count++ || abs(f->of[i]) <= abs(f->of[least])))
                least = i;
        if (!count)
            return false;
        reduce_by(y, f, least);
        if (count == 1) {
            exchange(y, first, least);
            return true;
        }
    }
}

/* Two opposite bounds with no room between them are an equation, which fixes an unknown. The bounds
 * are tidy, so each has unknowns, with no common divisor. */
static bool solve_an_equation(hp_system *y) {
    for (unsigned i = 0; i < y->bound_count; i++) {
        hp_form opposite = hp_form_negated(&y->bounds[i]);
        for (unsigned k = 0; k < i; k++) {
            if (y->bounds[k].constant > opposite.constant ||
                !hp_form_parallel(&opposite, &y->bounds[k]))
                continue;
            y->values[y->value_count++] = opposite;
            if (isolate(y, &y->values[y->value_count - 1], 0))
                substitute(y, 0, &(hp_form){0});
            y->value_count--;
            exchange(y, 0, --y->unknowns);
            tidy(y);
            return true;
        }
    }
    return false;
}

static unsigned count_pairs(const hp_system *y, unsigned unknown) {
    unsigned below = 0;
    unsigned above = 0;
    for (unsigned i = 0; i < y->bound_count; i++) {
        below += y->bounds[i].of[unknown] > 0;
        above += y->bounds[i].of[unknown] < 0;
    }
    return below * above;
}

/* Fourier and Motzkin's elimination, of the last unknown. */
static void eliminate(hp_system *y) {
    unsigned unknown = --y->unknowns;
    hp_form with[HP_MAX_BOUNDS];
    unsigned count = 0;
    unsigned kept = 0;
    for (unsigned i = 0; i < y->bound_count; i++)
        *(y->bounds[i].of[unknown] ? &with[count++] : &y->bounds[kept++]) = y->bounds[i];
    y->bound_count = kept;
    for (const hp_form *below = with; below < with + count; below++) {
        for (const hp_form *above = with; below->of[unknown] > 0 && above < with + count; above++) {
            hp_form sum = *below;
            if (above->of[unknown] < 0 &&
                hp_form_mix(&sum, -above->of[unknown], below->of[unknown], above))
                hp_system_bound(y, &sum);
        }
    }
}

void hp_system_normalise(hp_system *y) {
    for (bool settled = false; !settled && !y->empty && !y->lost;) {
        tidy(y);
        while (!y->empty && !y->lost && solve_an_equation(y))
            continue;
        unsigned rank = 0;
        for (unsigned i = 0; i < y->value_count; i++)
            rank += isolate(y, &y->values[i], rank);
        settled = rank == y->unknowns;
        while (y->unknowns > rank && !y->empty && !y->lost) {
            unsigned best = rank;
            for (unsigned i = rank + 1; i < y->unknowns; i++)
                best = count_pairs(y, i) < count_pairs(y, best) ? i : best;
            if (count_pairs(y, best) > MANY_PAIRS) {
                hp_simplex t;
                hp_system_prune(y, &t);
            }
            exchange(y, best, y->unknowns - 1);
            eliminate(y);
        }
    }
}

void hp_system_load(const hp_system *y, hp_simplex *t) {
    hp_simplex_begin(t, y->steps);
    for (unsigned i = 0; i < y->bound_count; i++)
        hp_simplex_add(t, &y->bounds[i]);
}

static int64_t weight(const hp_form *f) {
    int64_t sum = 0;
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++)
        sum += abs(f->of[i]);
    return sum;
}

/* The most involved come first, so that of two that imply each other the simpler stays. */
static int compare_bounds(const void *a, const void *b) {
    const hp_form *f = a;
    const hp_form *g = b;
    int64_t order = weight(g) - weight(f);
    return order ? (order > 0) - (order < 0) : memcmp(f->of, g->of, sizeof f->of);
}

/* Whether another bound limits each unknown of the nth on the same side, as one that implies it
 * must. */
static bool may_follow(const hp_system *y, unsigned n) {
    for (unsigned u = 0; u < y->unknowns; u++) {
        bool limited = !y->bounds[n].of[u];
        for (unsigned i = 0; i < y->bound_count && !limited; i++)
            limited = i != n && (int64_t)y->bounds[i].of[u] * y->bounds[n].of[u] > 0;
        if (!limited)
            return false;
    }
    return true;
}

void hp_system_prune(hp_system *y, hp_simplex *t) {
    qsort(y->bounds, y->bound_count, sizeof *y->bounds, compare_bounds);
    hp_system_load(y, t);
    y->empty |= t->empty;
    unsigned kept = 0;
    for (unsigned i = 0; i < y->bound_count && !y->empty; i++) {
        if (!may_follow(y, i))
            continue;
        hp_simplex_remove(t, i);
        if (hp_simplex_implies(t, &y->bounds[i]))
            y->bounds[i] = hp_constant_form(0);
        else
            hp_simplex_add(t, &y->bounds[i]);
    }
    for (unsigned i = 0; i < y->bound_count; i++)
        if (hp_form_step(&y->bounds[i]))
            y->bounds[kept++] = y->bounds[i];
    y->bound_count = kept;
}
