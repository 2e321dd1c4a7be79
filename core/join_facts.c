#include "core/join_facts.h"

#include "core/census.h"
#include "core/program.h"
#include "core/view.h"

/* Whether the place can be given one value. */
static bool is_uniform(const hp_structure *s, hp_number_place p) {
    hp_number n = *hp_number_at(s, p);
    return n.term || hp_is_single(n) || p.node == HP_NO_NODE || hp_is_count(s, p) ||
           !hp_is_summary(s, p.node);
}

static void add_common(hp_view *v, hp_number_place p) {
    hp_number n = *hp_number_at(v->s, p);
    hp_form f;
    if (!hp_form_of(v->s, n, &f)) {
        f = hp_unknown_form(v->y.unknowns++);
        hp_system_confine(&v->y, &f, hp_span_of(n));
    }
    hp_view_add(v, p, &f);
}

static bool is_worth_relating(const hp_view *a, const hp_view *b, hp_number_place p) {
    hp_number x = *hp_number_at(a->s, p);
    hp_number y = *hp_number_at(b->s, p);
    if (x.kind != HP_RANGE || y.kind != HP_RANGE || x.type.bits == 1 ||
        x.type.bits != y.type.bits || x.type.is_signed != y.type.is_signed ||
        a->y.value_count == HP_MAX_VALUES || a->y.unknowns == HP_MAX_UNKNOWNS ||
        b->y.unknowns == HP_MAX_UNKNOWNS || !is_uniform(a->s, p) || !is_uniform(b->s, p) ||
        !(hp_may_have_term(a->s, p) || hp_may_have_term(b->s, p)))
        return false;
    return x.term || y.term || ((hp_is_single(x) || hp_is_single(y)) && !hp_number_same(x, y));
}

/* The value in `without` that stands to its nth as `own` does to the nth in `with`. */
static bool in_proportion(const hp_view *with, const hp_view *without, unsigned n,
                          const hp_form *own, hp_form *result) {
    int32_t step = hp_form_step(&with->y.values[n]);
    int32_t factor = hp_form_step(own);
    if (!step && !factor && own->constant == with->y.values[n].constant)
        step = factor = 1;
    *result = *own;
    if (!step || !factor || !hp_form_mix(result, step, -factor, &with->y.values[n]) ||
        hp_form_step(result) || !hp_form_mix(result, 1, factor, &without->y.values[n]) ||
        hp_form_step(result) % step || result->constant % step)
        return false;
    hp_form_divide(result, step);
    return true;
}

/* Only `with` has the node, so the other may give the place any value. It gets one that keeps the
 * place in proportion to one of the first `common` values, if it is so in `with`. One of the same
 * column is the least likely to be so by chance. */
static bool add_vacuous(hp_view *with, hp_view *without, hp_number_place p, unsigned common) {
    hp_number n = *hp_number_at(with->s, p);
    hp_form own;
    hp_form chosen;
    if (n.kind != HP_RANGE || !hp_may_have_term(with->s, p) ||
        with->y.value_count == HP_MAX_VALUES || !hp_form_of(with->s, n, &own))
        return false;
    for (unsigned k = 0; k < (n.term ? 2 * common : common); k++) {
        if ((with->columns[k % common] == p.index) != (k < common) ||
            !in_proportion(with, without, k % common, &own, &chosen))
            continue;
        *hp_number_at(without->s, p) = n;
        hp_view_add(with, p, &own);
        hp_view_add(without, p, &chosen);
        return true;
    }
    return false;
}

/* Leaves the place to the join of ranges, and returns whether that has weakened `s`. */
static bool give_up(hp_structure *s, hp_structure *t, hp_number_place p) {
    hp_number *x = hp_number_at(s, p);
    hp_number *y = hp_number_at(t, p);
    bool weaker = x->term != 0;
    x->term = y->term = 0;
    if (!hp_is_count(s, p))
        return weaker;
    /* That join passes over a node that is removed. */
    if (y->low < x->low || y->high > x->high) {
        *x = hp_range(HP_INT64, 0, HP_MOST_INDIVIDUALS);
        weaker = true;
    }
    *y = *x;
    return weaker;
}

static bool is_common(const hp_view *a, const hp_view *b, hp_number_place p) {
    return hp_presence_at(a->s, p) != HP_FALSE && hp_presence_at(b->s, p) != HP_FALSE;
}

/* Returns whether `a` has been weakened. */
static bool gather(hp_view *a, hp_view *b) {
    bool weaker = false;
    HP_EACH_PLACE(p, a->s) {
        hp_number *x = hp_number_at(a->s, p);
        hp_number *y = hp_number_at(b->s, p);
        if (hp_is_count(a->s, p) && (x->kind == HP_BLANK || y->kind == HP_BLANK))
            *(x->kind == HP_BLANK ? x : y) = hp_range(HP_INT64, 0, 0);
        if (x->kind != HP_RANGE && y->kind != HP_RANGE)
            continue;
        if (is_common(a, b, p) && is_worth_relating(a, b, p)) {
            add_common(a, p);
            add_common(b, p);
        } else if (is_common(a, b, p)) {
            weaker |= give_up(a->s, b->s, p);
        }
    }
    unsigned common = a->y.value_count;
    HP_EACH_PLACE(p, a->s) {
        bool in_a = hp_presence_at(a->s, p) != HP_FALSE;
        if (!is_common(a, b, p) && !add_vacuous(in_a ? a : b, in_a ? b : a, p, common))
            weaker |= give_up(a->s, b->s, p);
    }
    return weaker;
}

/* Adds the numbers that have stayed the same, such as a capacity, to those at which others may
 * stop, and those just below them: an inner loop must leave an index of the outer one below. */
static hp_widening with_constants(hp_widening widening, const hp_structure *s,
                                  const hp_structure *t, hp_wide *thresholds) {
    unsigned count = 0;
    for (; count < widening.threshold_count && count < HP_MOST_THRESHOLDS; count++)
        thresholds[count] = widening.thresholds[count];
    HP_EACH_PLACE(p, s) {
        hp_number n = *hp_number_at(s, p);
        if (!hp_is_single(n) || n.low <= 1 || hp_is_count(s, p) ||
            (n.kind != HP_RANGE && p.node != HP_NO_NODE) || !hp_number_same(n, *hp_number_at(t, p)))
            continue;
        for (int less = 0; less <= 1 && count < HP_MOST_THRESHOLDS; less++)
            thresholds[count++] = n.low - less;
    }
    return (hp_widening){widening.haste, thresholds, count, .plain = false};
}

static void join_views(hp_system *joined, const hp_view *a, const hp_view *b,
                       hp_widening widening) {
    hp_wide thresholds[HP_MOST_THRESHOLDS];
    widening = with_constants(widening, a->s, b->s, thresholds);
    widening.strides = a->s->algebra->strides;
    widening.plain = a->s->algebra->thrift;
    for (unsigned i = 0; i < a->y.value_count; i++) {
        if (i < a->s->facts.ghost_count)
            widening.ghosts |= hp_bit(i);
        else if (a->columns[i] != HP_NO_COLUMN && a->columns[i] == a->s->algebra->count_column)
            widening.counts |= hp_bit(i);
    }
    hp_system_join(joined, &a->y, &b->y, widening);
    for (unsigned i = 0; i < joined->value_count && !joined->lost; i++) {
        hp_span x = a->limits[i];
        hp_span y = b->limits[i];
        hp_system_confine(
            joined, &joined->values[i],
            (hp_span){x.low < y.low ? x.low : y.low, x.high > y.high ? x.high : y.high});
    }
}

bool hp_join_facts(hp_structure *s, hp_structure *t, hp_widening widening) {
    hp_view a;
    hp_view b;
    hp_system joined;
    hp_begin_view(&a, s);
    hp_begin_view(&b, t);
    bool grown = gather(&a, &b);
    if (!a.y.value_count) {
        s->facts.bounds = NULL;
        s->facts.unknowns = 0;
        return grown;
    }
    hp_system_normalise(&a.y);
    hp_system_normalise(&b.y);
    hp_system *result = &a.y;
    if (a.y.lost || b.y.lost || a.y.empty || b.y.empty) {
        grown |= s->facts.bounds || s->facts.unknowns > s->facts.ghost_count;
        a.y.lost = true;
    } else if (!hp_system_covers(&a.y, &b.y)) {
        join_views(result = &joined, &a, &b, widening);
        grown = true;
    }
    hp_solution solution;
    hp_solve(s, result, &solution);
    solution.lost |= solution.empty;
    for (unsigned i = s->facts.ghost_count; i < a.y.value_count; i++) {
        hp_number *n = a.numbers[i];
        hp_number old = *n;
        hp_number_join(n, *b.numbers[i], true);
        bool nonzero = !hp_contains(*n, 0);
        if (!solution.lost)
            *n = hp_any(n->type);
        n->origin = old.origin;
        if (nonzero)
            hp_narrow(HP_NE, n, &(hp_number){.kind = HP_EXACT, .type = n->type});
        grown |= solution.lost ? !hp_number_same(old, *n) : old.nonzero && !nonzero;
    }
    hp_adopt(s, a.numbers, &solution);
    for (unsigned i = s->facts.ghost_count; i < a.y.value_count; i++)
        *b.numbers[i] = *a.numbers[i];
    return grown;
}
