#include "frontend/shape/references.h"

#include "core/census.h"
#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cuts.h"

static hp_operand holders_of(const hp_shapes *s, const hp_predicate *object) {
    return hp_cell(s->holders_column, object);
}

hp_action *hp_new_pool(hp_shapes *s) {
    return s->pool ? HP_SEQUENCE(s->vocab, hp_do_allocate(s->vocab, s->pool),
                                 hp_include(s, s->pinned, "pool(a)"))
                   : NULL;
}

/* Each holder takes memory, so there are not too many to count. */
static hp_action *assume_holders(hp_shapes *s, const hp_predicate *object, int64_t least) {
    hp_vocab *v = s->vocab;
    hp_operand holders = holders_of(s, object);
    return hp_if_compare(
        v, holders, HP_GE, hp_int64(least), HP_INT64,
        hp_if_compare(v, holders, HP_LE, hp_int64(HP_MOST_INDIVIDUALS), HP_INT64, NULL, hp_stop(v)),
        hp_stop(v));
}

hp_action *hp_assume_held(hp_shapes *s, const hp_link *link) {
    if (!link->counted)
        return NULL;
    return hp_if(s->vocab, hp_read(s->vocab, "E(a) target(a)"), assume_holders(s, s->target, 1),
                 NULL);
}

/* The counted links for which `which`, a formula over a and b, may hold do not lead there. They
 * lead elsewhere, so `has` stays as it is. */
static hp_action *rule_out(hp_shapes *s, const char *which) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    HP_EACH_LINK(link, s) {
        hp_change changes[] = {{link->edge, hp_read(v, "%s(a,b) & !(%s)", link->name, which)},
                               {link->has, hp_atom(v, link->has, 0, 0)}};
        if (link->counted)
            steps = HP_SEQUENCE(v, steps, hp_do_update(v, changes, HP_COUNT(changes)));
    }
    return steps;
}

hp_action *hp_lose_holder(hp_shapes *s, const hp_link *link) {
    if (!link->counted)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand holders = holders_of(s, s->target);
    hp_action *release =
        HP_SEQUENCE(v, s->pool ? hp_relink_slots(s, "$(a,b) & !(pool(a) & target(b))") : NULL,
                    rule_out(s, "target(b) & !base(a)"));
    return hp_if(
        v, hp_read(v, "E(a) target(a)"),
        HP_SEQUENCE(v, hp_do_compute(v, holders, HP_SUBTRACT, HP_INT64, holders, hp_int64(1)),
                    hp_if_compare(v, holders, HP_EQ, hp_int64(0), HP_INT64, release, NULL)),
        NULL);
}

hp_action *hp_gain_holder(hp_shapes *s, const hp_link *link) {
    if (!link->counted)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand holders = holders_of(s, s->value.target);
    hp_action *gain =
        HP_SEQUENCE(v,
                    hp_if_kind(v, holders, HP_BLANK, hp_do_move(v, holders, hp_int64(0)),
                               assume_holders(s, s->value.target, 0)),
                    hp_do_compute(v, holders, HP_ADD, HP_INT64, holders, hp_int64(1)),
                    s->pool ? hp_relink_slots(s, "$(a,b) | pool(a) & value(b)")
                            : assume_holders(s, s->value.target, 1));
    return hp_if(v, hp_points(s, s->value), gain, NULL);
}

hp_action *hp_start_unheld(hp_shapes *s) {
    hp_operand none = hp_literal(hp_range(HP_INT64, 0, 0));
    return s->idle ? hp_do_move(s->vocab, holders_of(s, s->base.target), none) : NULL;
}

hp_action *hp_end_if_unheld(hp_shapes *s) {
    if (!s->idle)
        return NULL;
    return hp_if_sure(s->vocab, holders_of(s, s->base.target), HP_LE, hp_int64(0), HP_INT64,
                      rule_out(s, "base(b)"), NULL);
}

hp_action *hp_note_idle(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *note = NULL;
    for (unsigned i = 0; s->idle && i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        if (!cell->tallies)
            continue;
        hp_operand counter = hp_cell(cell->column, s->cursor);
        hp_action *mark =
            HP_SEQUENCE(v, hp_do_move(v, counter, hp_literal(hp_range(cell->type, 0, 0))),
                        hp_include(s, s->idle, "cursor(a)"));
        note = hp_if_sure(v, counter, HP_EQ, hp_int64(0), cell->type, mark, note);
    }
    if (!note)
        return NULL;
    hp_action *unheld = hp_if_sure(v, holders_of(s, s->cursor), HP_LE, hp_int64(0), HP_INT64,
                                   rule_out(s, "cursor(b)"), NULL);
    return hp_when(s, "E(a) cursor(a) & chosen(a)", HP_SEQUENCE(v, note, unheld), NULL);
}

hp_action *hp_wake(hp_shapes *s) {
    return s->idle ? HP_SEQUENCE(s->vocab, hp_exclude(s, s->idle, "target(a)"),
                                 assume_holders(s, s->target, 0))
                   : NULL;
}

hp_action *hp_check_pool(hp_shapes *s) {
    if (!s->pool)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_formula *holds = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(link, s) {
        if (link->counted)
            holds = hp_or(v, holds, hp_atom(v, link->has, 0, 0));
    }
    const hp_formula *pooled = hp_reached_from(s, "pool", hp_read(v, "under(s,t) | link(s,t)"));
    return hp_if(v, hp_possibly(v, hp_exists(v, 0, hp_and(v, holds, pooled))),
                 hp_fail(s, HP_CROWDED, hp_int64(INT64_MAX)), NULL);
}
