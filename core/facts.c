#include "core/facts.h"

#include <string.h>

typedef struct {
    hp_form form;
    uint32_t serial;
    uint16_t term; /* 0 until a number has it */
} kept_form;

hp_algebra *hp_algebra_new(hp_arena *arena, unsigned count_column, uint64_t *steps) {
    hp_algebra *algebra = HP_NEW(arena, hp_algebra);
    algebra->arena = arena;
    algebra->steps = steps;
    algebra->count_column = count_column;
    HP_PUSH(arena, algebra->terms, NULL);
    hp_simplex_begin(&algebra->simplex, steps);
    return algebra;
}

static kept_form *keep(hp_algebra *algebra, const hp_form *f) {
    uint64_t hash =
        hp_mix(hp_mix(0, (uint64_t)f->constant), (uint64_t)(f->constant >> HP_WORD_BITS));
    for (unsigned i = 0; i < HP_MAX_UNKNOWNS; i++)
        if (f->of[i])
            hash = hp_mix(hash, (uint64_t)i << 32 | (uint32_t)f->of[i]);
    ++*algebra->steps;
    unsigned probe = 0;
    kept_form *kept = NULL;
    while ((kept = hp_table_next(&algebra->forms, hash, &probe)))
        if (kept->form.constant == f->constant && hp_form_parallel(&kept->form, f))
            return kept;
    kept = hp_copy(algebra->arena, &(kept_form){*f, algebra->forms.count, 0}, sizeof *kept);
    hp_table_add(&algebra->forms, algebra->arena, hash, kept);
    return kept;
}

const hp_form *hp_keep_form(hp_algebra *algebra, const hp_form *f) {
    return &keep(algebra, f)->form;
}

uint32_t hp_form_serial(const hp_form *kept) {
    return ((const kept_form *)kept)->serial;
}

bool hp_form_of(const hp_structure *s, hp_number n, hp_form *f) {
    if (n.term)
        *f = *s->algebra->terms.items[n.term];
    else if (hp_is_single(n))
        *f = hp_constant_form(hp_span_of(n).low);
    return n.term || hp_is_single(n);
}

hp_number hp_with_term(const hp_structure *s, hp_number n, const hp_form *f) {
    hp_algebra *algebra = s->algebra;
    n.term = 0;
    hp_number single = n;
    if (!hp_form_step(f))
        return hp_confine(&single, (hp_span){f->constant, f->constant}) ? single : n;
    if (hp_is_single(n))
        return n;
    kept_form *kept = keep(algebra, f);
    if (!kept->term && algebra->terms.count <= UINT16_MAX) {
        kept->term = (uint16_t)algebra->terms.count;
        HP_PUSH(algebra->arena, algebra->terms, &kept->form);
    }
    n.term = kept->term;
    return n;
}

bool hp_new_unknown(hp_structure *s, hp_form *f) {
    if (s->facts.unknowns == HP_MAX_UNKNOWNS)
        return false;
    *f = hp_unknown_form(s->facts.unknowns++);
    return true;
}

void hp_give_term(hp_structure *s, hp_number *n) {
    hp_form f;
    if (n->kind != HP_RANGE || n->term || n->low == n->high || n->type.bits == 1 ||
        !hp_new_unknown(s, &f))
        return;
    hp_assume_within(s, &f, hp_span_of(*n));
    *n = hp_with_term(s, *n, &f);
}

/* Assumes that `sign * f + constant >= 0`. */
static void assume(hp_structure *s, int sign, const hp_form *f, hp_wide constant) {
    hp_algebra *algebra = s->algebra;
    hp_form bound = hp_constant_form(constant);
    if (!hp_form_mix(&bound, 1, sign, f))
        return;
    int32_t step = hp_form_step(&bound);
    if (step)
        hp_form_divide(&bound, step);
    else if (bound.constant >= 0)
        return;
    hp_bounds list = {hp_keep_form(algebra, &bound), s->facts.bounds, algebra->lists.count + 1};
    uint64_t hash = hp_mix(hp_mix(0, (uintptr_t)list.form), (uintptr_t)list.rest);
    unsigned probe = 0;
    hp_bounds *known = NULL;
    while ((known = hp_table_next(&algebra->lists, hash, &probe)) &&
           (known->form != list.form || known->rest != list.rest))
        continue;
    if (!known) {
        known = hp_copy(algebra->arena, &list, sizeof list);
        hp_table_add(&algebra->lists, algebra->arena, hash, known);
    }
    s->facts.bounds = known;
}

void hp_assume_within(hp_structure *s, const hp_form *f, hp_span span) {
    if (span.low > -HP_HUGE)
        assume(s, 1, f, -span.low);
    if (span.high < HP_HUGE)
        assume(s, -1, f, span.high);
}

void hp_assume_below(hp_structure *s, const hp_form *f, hp_wide gap, const hp_form *g) {
    hp_form difference = *g;
    if (hp_form_mix(&difference, 1, -1, f))
        assume(s, 1, &difference, -gap);
}

/* One query mostly follows another with a few more bounds. */
static hp_simplex *loaded(const hp_structure *s) {
    hp_algebra *algebra = s->algebra;
    const hp_bounds *known = s->facts.bounds;
    while (known && known != algebra->loaded)
        known = known->rest;
    if (!known)
        hp_simplex_begin(&algebra->simplex, algebra->steps);
    for (const hp_bounds *each = s->facts.bounds; each != known; each = each->rest)
        hp_simplex_add(&algebra->simplex, each->form);
    /* A query that overflows must not spoil the next. */
    if (known && algebra->simplex.broken) {
        algebra->loaded = NULL;
        return loaded(s);
    }
    algebra->loaded = s->facts.bounds;
    return &algebra->simplex;
}

bool hp_is_feasible(const hp_structure *s) {
    return !loaded(s)->empty;
}

hp_span hp_span_of_form(const hp_structure *s, const hp_form *f) {
    enum { CONSTANT = sizeof f->constant / sizeof(uint64_t) };
    hp_algebra *algebra = s->algebra;
    uint64_t words[1 + CONSTANT + (HP_MAX_UNKNOWNS / 2)];
    unsigned width = hp_form_width(f, f);
    words[0] = hp_bounds_serial(s->facts.bounds);
    memcpy(words + 1, &f->constant, sizeof f->constant);
    memcpy(words + 1 + CONSTANT, f->of, width * sizeof *f->of);
    hp_question question = {words, 1 + CONSTANT + (width / 2)};
    const hp_span *known = hp_recall(&algebra->spans, question);
    ++*algebra->steps;
    if (known)
        return *known;
    hp_simplex *t = loaded(s);
    hp_span span = {-HP_HUGE, HP_HUGE};
    if (!t->empty)
        span = (hp_span){hp_simplex_least(t, f), hp_simplex_greatest(t, f)};
    hp_remember(&algebra->spans, algebra->arena, question, &span, sizeof span);
    return span;
}

hp_number hp_tightened(const hp_structure *s, hp_number n) {
    hp_number tight = n;
    return n.term && hp_confine(&tight, hp_span_of_form(s, s->algebra->terms.items[n.term])) ? tight
                                                                                             : n;
}
