#include "core/view.h"

#include "core/census.h"

bool hp_may_have_term(const hp_structure *s, hp_number_place p) {
    const hp_thrift *thrift = s->algebra->thrift;
    if (p.node == HP_NO_NODE || hp_presence(s, p.node) == HP_FALSE)
        return p.node == HP_NO_NODE;
    return !thrift || (hp_is_count(s, p) ? hp_get(s, thrift->uncounted, p.node, 0) == HP_FALSE
                                         : hp_get(s, thrift->related, p.node, 0) == HP_TRUE);
}

void hp_begin_view(hp_view *v, hp_structure *s) {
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

void hp_view_add(hp_view *v, hp_number_place p, const hp_form *f) {
    hp_number *n = hp_number_at(v->s, p);
    unsigned at = v->y.value_count++;
    v->numbers[at] = n;
    v->columns[at] = p.node == HP_NO_NODE ? HP_NO_COLUMN : p.index;
    v->y.values[at] = *f;
    v->limits[at] = (hp_span){-HP_HUGE, HP_HUGE};
    if (hp_presence_at(v->s, p) != HP_TRUE)
        return;
    v->limits[at] =
        hp_is_count(v->s, p) ? (hp_span){0, HP_MOST_INDIVIDUALS} : hp_span_of(hp_any(n->type));
    int64_t ceiling = p.node == HP_NO_NODE ? 0 : v->s->vocab->columns.items[p.index].ceiling;
    if (ceiling && hp_span_of(*n).high <= ceiling)
        v->limits[at].high = ceiling;
    hp_system_confine(&v->y, f, hp_span_of(*n));
}

static void find_spans(hp_system *y, hp_solution *solution) {
    for (bool fixed = true; fixed;) {
        hp_simplex t;
        hp_system_normalise(y);
        if (!y->empty && !y->lost)
            hp_system_prune(y, &t);
        fixed = false;
        for (unsigned i = 0; i < y->value_count && !y->empty && !y->lost; i++) {
            const hp_form *f = &y->values[i];
            hp_span span = {hp_simplex_least(&t, f), hp_simplex_greatest(&t, f)};
            solution->values[i].span = span;
            y->empty = span.low > span.high;
            if (span.low == span.high && hp_form_step(f) && y->bound_count + 2 <= HP_MAX_BOUNDS) {
                hp_system_confine(y, f, span);
                fixed = true;
            }
        }
    }
}

void hp_solve(const hp_structure *s, hp_system *y, hp_solution *solution) {
    find_spans(y, solution);
    bool useless = y->empty || y->lost;
    hp_structure bare = {.algebra = s->algebra};
    for (unsigned i = 0; !useless && i < y->bound_count; i++)
        hp_assume_within(&bare, &y->bounds[i], (hp_span){0, HP_HUGE});
    for (unsigned i = 0; i < y->value_count; i++)
        solution->values[i].form = useless ? NULL : hp_keep_form(s->algebra, &y->values[i]);
    solution->empty = y->empty;
    solution->lost = y->lost;
    solution->unknowns = y->unknowns;
    solution->value_count = y->value_count;
    solution->bounds = bare.facts.bounds;
}

static void adopt_ghosts(hp_structure *s, const hp_solution *solution) {
    const hp_form *ghosts[HP_MAX_VALUES];
    bool same = true;
    for (unsigned i = 0; i < s->facts.ghost_count; i++) {
        ghosts[i] = solution->values[i].form;
        if (solution->lost) {
            hp_form unknown = hp_unknown_form(i);
            ghosts[i] = hp_keep_form(s->algebra, &unknown);
        }
        same &= ghosts[i] == s->facts.ghosts[i];
    }
    if (!same)
        s->facts.ghosts = (const hp_form **)hp_copy(s->algebra->arena, (void *)ghosts,
                                                    s->facts.ghost_count * sizeof(hp_form *));
}

void hp_adopt(hp_structure *s, hp_number *const *numbers, const hp_solution *solution) {
    adopt_ghosts(s, solution);
    s->facts.unknowns = solution->lost ? s->facts.ghost_count : (uint8_t)solution->unknowns;
    s->facts.bounds = solution->bounds;
    for (unsigned i = s->facts.ghost_count; i < solution->value_count; i++) {
        hp_number n = *numbers[i];
        numbers[i]->term = 0;
        if (!solution->lost && hp_confine(&n, solution->values[i].span))
            *numbers[i] = hp_with_term(s, n, solution->values[i].form);
    }
}
