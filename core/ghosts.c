#include "core/ghosts.h"

#include <string.h>

enum { MOST_GHOSTS = 12 };

void hp_raise_ghosts(hp_structure *s) {
    unsigned count = s->facts.unknowns < MOST_GHOSTS ? s->facts.unknowns : MOST_GHOSTS;
    const hp_form **ghosts = HP_NEW_ARRAY(s->algebra->arena, const hp_form *, count);
    for (unsigned i = 0; i < count; i++) {
        hp_form unknown = hp_unknown_form(i);
        ghosts[i] = hp_keep_form(s->algebra, &unknown);
    }
    s->facts.ghosts = ghosts;
    s->facts.ghost_count = (uint8_t)count;
}

static void bind_number(hp_binding *binding, const hp_structure *s, hp_number formal,
                        hp_number actual) {
    hp_form forms[2];
    if (!formal.term || !hp_form_of(s, formal, &forms[0]) || !hp_form_of(s, actual, &forms[1]))
        return;
    for (unsigned i = MOST_GHOSTS; i < HP_MAX_UNKNOWNS; i++)
        if (forms[0].of[i])
            return;
    for (unsigned i = 0; i < 2; i++)
        HP_PUSH(s->algebra->arena, binding->pairs, hp_keep_form(s->algebra, &forms[i]));
}

hp_binding hp_bind_ghosts(const hp_blurred *passed, const hp_structure *entry,
                          const hp_name *names) {
    const hp_structure *s = passed->structure;
    hp_binding binding = {s->facts, {0}};
    for (unsigned i = 0; i < s->vocab->registers.count; i++)
        bind_number(&binding, s, hp_registers(entry)[i], hp_registers(s)[i]);
    for (unsigned node = 0; node < entry->count; node++) {
        unsigned own = node < passed->landmarks ? node : passed->landmarks;
        while (own < s->count && passed->names[own] != names[node])
            own++;
        for (unsigned i = 0; i < s->vocab->columns.count; i++) {
            hp_number formal = hp_columns(entry, node)[i];
            if (i == s->algebra->count_column)
                bind_number(&binding, s, formal,
                            own < s->count ? hp_columns(s, own)[i] : hp_exact(HP_INT64, 0));
            else if (own < s->count && hp_presence(s, own) == HP_TRUE)
                bind_number(&binding, s, formal, hp_columns(s, own)[i]);
        }
    }
    return binding;
}

static hp_form moved_up(const hp_form *f, unsigned by) {
    hp_form moved = hp_constant_form(f->constant);
    memcpy(moved.of + by, f->of, (HP_MAX_UNKNOWNS - by) * sizeof *f->of);
    return moved;
}

static void move_terms(hp_structure *s, hp_number *numbers, unsigned count, unsigned by,
                       bool fits) {
    for (hp_number *n = numbers; n < numbers + count; n++) {
        if (!fits)
            n->term = 0;
        if (!n->term)
            continue;
        hp_form f = moved_up(s->algebra->terms.items[n->term], by);
        *n = hp_with_term(s, *n, &f);
    }
}

bool hp_lay_ghosts(const hp_binding *binding, hp_structure *exit) {
    hp_facts own = exit->facts;
    unsigned by = binding->facts.unknowns;
    bool fits = by + own.unknowns <= HP_MAX_UNKNOWNS;
    exit->facts = binding->facts;
    move_terms(exit, hp_registers(exit), exit->vocab->registers.count, by, fits);
    for (unsigned node = 0; node < exit->count; node++)
        move_terms(exit, hp_columns(exit, node), exit->vocab->columns.count, by, fits);
    if (!fits)
        return true;
    exit->facts.unknowns += own.unknowns;
    for (const hp_bounds *each = own.bounds; each; each = each->rest) {
        hp_form bound = moved_up(each->form, by);
        hp_assume_within(exit, &bound, (hp_span){0, HP_HUGE});
    }
    hp_form ghosts[MOST_GHOSTS];
    for (unsigned i = 0; i < own.ghost_count; i++)
        ghosts[i] = moved_up(own.ghosts[i], by);
    for (unsigned i = 0; i < binding->pairs.count; i += 2) {
        hp_form gap;
        if (hp_form_compose(&gap, binding->pairs.items[i], ghosts, own.ghost_count) &&
            hp_form_mix(&gap, 1, -1, binding->pairs.items[i + 1]))
            hp_assume_within(exit, &gap, (hp_span){0, 0});
    }
    return hp_is_feasible(exit);
}
