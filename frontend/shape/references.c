#include "frontend/shape/references.h"

#include "core/census.h"
#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/segments.h"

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

hp_action *hp_lose_holder(hp_shapes *s, const hp_link *link) {
    if (!link->counted)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand holders = holders_of(s, s->target);
    hp_action *release = hp_relink_slots(s, "$(a,b) & !(pool(a) & target(b))");
    /* The links that might have led there do not, so `has` stays as it is. */
    HP_EACH_LINK(other, s) {
        hp_change changes[] = {
            {other->edge, hp_for_link(s, other, "$(a,b) & !(target(b) & !base(a))")},
            {other->has, hp_atom(v, other->has, 0, 0)}};
        if (other->counted)
            release = HP_SEQUENCE(v, release, hp_do_update(v, changes, HP_COUNT(changes)));
    }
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
                    hp_relink_slots(s, "$(a,b) | pool(a) & value(b)"));
    return hp_if(v, hp_points(s, s->value), gain, NULL);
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
