#include "core/settle.h"

#include "core/census.h"

enum { MOST_THRESHOLDS = 64 };

/* The numbers of a structure, as the values of a system. The ghosts come first. */
typedef struct {
    hp_structure *s;
    hp_system y;
    hp_number *numbers[HP_MAX_VALUES];
    unsigned columns[HP_MAX_VALUES]; /* or HP_NO_COLUMN */
    /* What holds of the value in any case. A node that may be empty promises nothing of its term.
     */
    hp_span limits[HP_MAX_VALUES];
} view;

static void begin_view(view *v, hp_structure *s) {
    v->s = s;
    hp_system_begin(&v->y, s->facts.unknowns, s->algebra->steps);
    for (const hp_bounds *each = s->facts.bounds; each; each = each->rest)
        hp_system_bound(&v->y, each->form);
    for (unsigned i = 0; i < s->facts.ghost_count; i++) {
        v->numbers[i] = NULL;
        v->columns[i] = HP_NO_COLUMN;
        v->limits[i] = (hp_span){-HP_HUGE, HP_HUGE};
        v->y.values[v->y.value_count++] = *s->facts.ghosts[i];
    }
}

static void confine(hp_system *y, const hp_form *f, hp_span span) {
    hp_form above = hp_constant_form(-span.low);
    hp_form below = hp_constant_form(span.high);
    if (span.low > -HP_HUGE && hp_form_mix(&above, 1, 1, f))
        hp_system_bound(y, &above);
    if (span.high < HP_HUGE && hp_form_mix(&below, 1, -1, f))
        hp_system_bound(y, &below);
}

/* A place is a register, if its node is HP_NO_NODE, or else a column. */
typedef struct {
    unsigned node, index;
} place;

static hp_number *number_at(const hp_structure *s, place p) {
    return (p.node == HP_NO_NODE ? hp_registers(s) : hp_columns(s, p.node)) + p.index;
}

static bool is_count(const hp_structure *s, place p) {
    return p.node != HP_NO_NODE && p.index == s->algebra->count_column;
}

static hp_truth presence_of(const hp_structure *s, place p) {
    return p.node == HP_NO_NODE || is_count(s, p) ? HP_TRUE : hp_presence(s, p.node);
}

static bool next_place(const hp_structure *s, place *p) {
    p->index++;
    while (p->index >=
           (p->node == HP_NO_NODE ? s->vocab->registers.count : s->vocab->columns.count)) {
        *p = (place){p->node == HP_NO_NODE ? 0 : p->node + 1, 0};
        if (p->node >= s->count)
            return false;
    }
    return true;
}

#define EACH_PLACE(p, s) for (place(p) = {HP_NO_NODE, -1U}; next_place(s, &(p));)

static void add_value(view *v, place p, const hp_form *f) {
    hp_number *n = number_at(v->s, p);
    unsigned at = v->y.value_count++;
    v->numbers[at] = n;
    v->columns[at] = p.node == HP_NO_NODE ? HP_NO_COLUMN : p.index;
    v->y.values[at] = *f;
    v->limits[at] = (hp_span){-HP_HUGE, HP_HUGE};
    if (presence_of(v->s, p) != HP_TRUE)
        return;
    v->limits[at] =
        is_count(v->s, p) ? (hp_span){0, HP_MOST_INDIVIDUALS} : hp_span_of(hp_any(n->type));
    int64_t ceiling = p.node == HP_NO_NODE ? 0 : v->s->vocab->columns.items[p.index].ceiling;
    if (ceiling && hp_span_of(*n).high <= ceiling)
        v->limits[at].high = ceiling;
    confine(&v->y, f, hp_span_of(*n));
}

/* Normalises and prunes, with an equation for each value that the bounds leave no choice. */
static void solve(hp_system *y, hp_span *spans) {
    for (bool fixed = true; fixed;) {
        hp_simplex t;
        hp_system_normalise(y);
        if (!y->empty && !y->lost)
            hp_system_prune(y, &t);
        fixed = false;
        for (unsigned i = 0; i < y->value_count && !y->empty && !y->lost; i++) {
            const hp_form *f = &y->values[i];
            spans[i] = (hp_span){hp_simplex_least(&t, f), hp_simplex_greatest(&t, f)};
            y->empty = spans[i].low > spans[i].high;
            if (spans[i].low == spans[i].high && hp_form_step(f) &&
                y->bound_count + 2 <= HP_MAX_BOUNDS) {
                confine(y, f, spans[i]);
                fixed = true;
            }
        }
    }
}

static void adopt(view *v, hp_system *y, const hp_span *spans) {
    hp_structure *s = v->s;
    hp_facts old = s->facts;
    if (y->lost) {
        y->bound_count = 0;
        y->unknowns = old.ghost_count;
    }
    const hp_form *ghosts[HP_MAX_VALUES];
    bool same = true;
    for (unsigned i = 0; i < old.ghost_count; i++) {
        y->values[i] = y->lost ? hp_unknown_form(i) : y->values[i];
        ghosts[i] = hp_keep_form(s->algebra, &y->values[i]);
        same &= ghosts[i] == old.ghosts[i];
    }
    if (!same)
        s->facts.ghosts = (const hp_form **)hp_copy(s->algebra->arena, (void *)ghosts,
                                                    old.ghost_count * sizeof(hp_form *));
    s->facts.unknowns = (uint8_t)y->unknowns;
    s->facts.bounds = NULL;
    for (unsigned i = 0; i < y->bound_count; i++)
        hp_assume_within(s, &y->bounds[i], (hp_span){0, HP_HUGE});
    for (unsigned i = old.ghost_count; i < v->y.value_count; i++) {
        hp_number n = *v->numbers[i];
        v->numbers[i]->term = 0;
        if (!y->lost && hp_confine(&n, spans[i]))
            *v->numbers[i] = hp_with_term(s, n, &y->values[i]);
    }
}

bool hp_settle_facts(hp_structure *s) {
    if (!s->facts.unknowns && !s->facts.bounds)
        return true;
    view v;
    hp_span spans[HP_MAX_VALUES];
    begin_view(&v, s);
    EACH_PLACE(p, s) {
        hp_number *n = number_at(s, p);
        hp_form f;
        if (n->term && (p.node == HP_NO_NODE || hp_presence(s, p.node) != HP_FALSE) &&
            v.y.value_count < HP_MAX_VALUES && hp_form_of(s, *n, &f))
            add_value(&v, p, &f);
        else
            n->term = 0;
    }
    solve(&v.y, spans);
    if (!v.y.empty)
        adopt(&v, &v.y, spans);
    return !v.y.empty;
}

/* Whether the place can be given one value. */
static bool is_uniform(const hp_structure *s, place p) {
    hp_number n = *number_at(s, p);
    return n.term || hp_is_single(n) || p.node == HP_NO_NODE || is_count(s, p) ||
           !hp_is_summary(s, p.node);
}

static void add_common(view *v, place p) {
    hp_number n = *number_at(v->s, p);
    hp_form f;
    if (!hp_form_of(v->s, n, &f)) {
        f = hp_unknown_form(v->y.unknowns++);
        confine(&v->y, &f, hp_span_of(n));
    }
    add_value(v, p, &f);
}

static bool is_worth_relating(const view *a, const view *b, place p) {
    hp_number x = *number_at(a->s, p);
    hp_number y = *number_at(b->s, p);
    if (x.kind != HP_RANGE || y.kind != HP_RANGE || x.type.bits == 1 ||
        x.type.bits != y.type.bits || x.type.is_signed != y.type.is_signed ||
        a->y.value_count == HP_MAX_VALUES || a->y.unknowns == HP_MAX_UNKNOWNS ||
        b->y.unknowns == HP_MAX_UNKNOWNS || !is_uniform(a->s, p) || !is_uniform(b->s, p))
        return false;
    return x.term || y.term || ((hp_is_single(x) || hp_is_single(y)) && !hp_number_same(x, y));
}

/* The value in `without` that stands to its nth as `own` does to the nth in `with`. */
static bool in_proportion(const view *with, const view *without, unsigned n, const hp_form *own,
                          hp_form *result) {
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
static bool add_vacuous(view *with, view *without, place p, unsigned common) {
    hp_number n = *number_at(with->s, p);
    hp_form own;
    hp_form chosen;
    if (n.kind != HP_RANGE || with->y.value_count == HP_MAX_VALUES || !hp_form_of(with->s, n, &own))
        return false;
    for (unsigned k = 0; k < (n.term ? 2 * common : common); k++) {
        if ((with->columns[k % common] == p.index) != (k < common) ||
            !in_proportion(with, without, k % common, &own, &chosen))
            continue;
        *number_at(without->s, p) = n;
        add_value(with, p, &own);
        add_value(without, p, &chosen);
        return true;
    }
    return false;
}

/* Leaves the place to the join of ranges, and returns whether that has weakened `s`. */
static bool give_up(hp_structure *s, hp_structure *t, place p) {
    hp_number *x = number_at(s, p);
    hp_number *y = number_at(t, p);
    bool weaker = x->term != 0;
    x->term = y->term = 0;
    if (!is_count(s, p))
        return weaker;
    /* That join passes over a node that is removed. */
    if (y->low < x->low || y->high > x->high) {
        *x = hp_range(HP_INT64, 0, HP_MOST_INDIVIDUALS);
        weaker = true;
    }
    *y = *x;
    return weaker;
}

static bool is_common(const view *a, const view *b, place p) {
    return presence_of(a->s, p) != HP_FALSE && presence_of(b->s, p) != HP_FALSE;
}

/* Returns whether `a` has been weakened. */
static bool gather(view *a, view *b) {
    bool weaker = false;
    EACH_PLACE(p, a->s) {
        hp_number *x = number_at(a->s, p);
        hp_number *y = number_at(b->s, p);
        if (is_count(a->s, p) && (x->kind == HP_BLANK || y->kind == HP_BLANK))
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
    EACH_PLACE(p, a->s) {
        bool in_a = presence_of(a->s, p) != HP_FALSE;
        if (!is_common(a, b, p) && !add_vacuous(in_a ? a : b, in_a ? b : a, p, common))
            weaker |= give_up(a->s, b->s, p);
    }
    return weaker;
}

/* Adds the numbers that have stayed the same, such as a capacity, to those at which others may
 * stop. */
static hp_widening with_constants(hp_widening widening, const hp_structure *s,
                                  const hp_structure *t, hp_wide *thresholds) {
    unsigned count = 0;
    for (; count < widening.threshold_count && count < MOST_THRESHOLDS; count++)
        thresholds[count] = widening.thresholds[count];
    EACH_PLACE(p, s) {
        hp_number n = *number_at(s, p);
        if (count < MOST_THRESHOLDS && hp_is_single(n) && n.low > 1 && !is_count(s, p) &&
            (n.kind == HP_RANGE || p.node == HP_NO_NODE) && hp_number_same(n, *number_at(t, p)))
            thresholds[count++] = n.low;
    }
    return (hp_widening){widening.haste, thresholds, count};
}

bool hp_join_facts(hp_structure *s, hp_structure *t, hp_widening widening) {
    view a;
    view b;
    hp_system joined;
    hp_span spans[HP_MAX_VALUES];
    begin_view(&a, s);
    begin_view(&b, t);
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
        hp_wide thresholds[MOST_THRESHOLDS];
        hp_system_join(result = &joined, &a.y, &b.y, with_constants(widening, s, t, thresholds));
        for (unsigned i = 0; i < joined.value_count && !joined.lost; i++)
            confine(&joined, &joined.values[i],
                    (hp_span){a.limits[i].low < b.limits[i].low ? a.limits[i].low : b.limits[i].low,
                              a.limits[i].high > b.limits[i].high ? a.limits[i].high
                                                                  : b.limits[i].high});
        grown = true;
    }
    solve(result, spans);
    result->lost |= result->empty;
    for (unsigned i = s->facts.ghost_count; i < a.y.value_count; i++) {
        hp_number *n = a.numbers[i];
        hp_number old = *n;
        hp_number_join(n, *b.numbers[i], true);
        bool nonzero = !hp_contains(*n, 0);
        if (!result->lost)
            *n = hp_any(n->type);
        n->origin = old.origin;
        if (nonzero)
            hp_narrow(HP_NE, n, &(hp_number){.kind = HP_EXACT, .type = n->type});
        grown |= result->lost ? !hp_number_same(old, *n) : old.nonzero && !nonzero;
    }
    adopt(&a, result, spans);
    for (unsigned i = s->facts.ghost_count; i < a.y.value_count; i++)
        *b.numbers[i] = *a.numbers[i];
    return grown;
}
