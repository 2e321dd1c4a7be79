#include "frontend/shape/indexes.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/regions.h"

static hp_predicate *declare(hp_shapes *s, const char *name, unsigned arity, unsigned properties) {
    return hp_declare_if(s->vocab, s->size.indexes, name, arity, properties);
}

void hp_declare_indexes(hp_shapes *s) {
    hp_indexes *x = &s->indexes;
    x->index = declare(s, "index", 2, 0);
    x->placed = declare(s, "placed", 1, HP_ABSTRACTION);
    x->listed = declare(s, "listed", 1, s->size.broad ? HP_INCIDENTAL : 0);
    x->filled = declare(s, "filled", 1, HP_ABSTRACTION);
    if (!s->size.indexes)
        return;
    x->peers = declare(s, "peers", 1, HP_SCRATCH);
    x->peer = declare(s, "peer", 1, HP_SCRATCH);
    x->next = declare(s, "next_peer", 1, HP_SCRATCH);
    x->aligned = hp_register(hp_declare_register(s->vocab, "aligned", HP_SCRATCH));
    x->place_column = hp_declare_column(s->vocab, "place", 0);
}

static hp_operand place_of(const hp_shapes *s, const hp_predicate *object) {
    return hp_cell(s->indexes.place_column, object);
}

static hp_action *require(hp_shapes *s, hp_operand a, hp_relation relation, hp_operand b) {
    return hp_if_compare(s->vocab, a, relation, b, HP_INT64, NULL, hp_stop(s->vocab));
}

/* The place of `target` lies in a filled segment, from `peer` on. */
static hp_action *find_segment(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_indexes *x = &s->indexes;
    hp_action *here = hp_when(s, "E(a) peer(a) & filled(a)", NULL, hp_stop(v));
    hp_action *walk = NULL;
    for (unsigned i = 0; i < HP_MOST_SEGMENTS; i++) {
        hp_action *further = HP_SEQUENCE(v, hp_assign(s, x->peer, "next_peer(a)"), walk);
        hp_action *compare =
            hp_if_compare(v, place_of(s, s->target), HP_LT,
                          hp_cell(s->segments.start_column, x->next), HP_INT64, here, further);
        walk = HP_SEQUENCE(v, hp_assign(s, x->next, "E(b) peer(b) & rest(b,a)"),
                           hp_when(s, "E(a) next_peer(a)", compare, here));
    }
    return walk;
}

/* Gives `place` a term that shows it to be a whole number of slots after `start`. */
static hp_action *align(hp_shapes *s, hp_operand place, hp_operand start) {
    hp_vocab *v = s->vocab;
    hp_operand n = s->indexes.aligned;
    hp_operand size = hp_int64(s->size.segments);
    return HP_SEQUENCE(v, hp_do_compute(v, n, HP_SUBTRACT, HP_INT64, place, start),
                       hp_do_compute(v, n, HP_DIVIDE, HP_INT64, n, size),
                       hp_do_compute(v, n, HP_MULTIPLY, HP_INT64, n, size),
                       hp_do_compute(v, n, HP_ADD, HP_INT64, n, start), require(s, n, HP_EQ, place),
                       hp_do_move(v, place, n));
}

hp_action *hp_assume_place(hp_shapes *s) {
    if (!s->size.indexes)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_indexes *x = &s->indexes;
    hp_operand place = place_of(s, s->target);
    hp_action *assume =
        HP_SEQUENCE(v, require(s, place, HP_GE, hp_cell(s->segments.start_column, x->peer)),
                    require(s, place, HP_LT, hp_cell(s->segments.limit_column, x->peer)),
                    align(s, place, hp_cell(s->segments.start_column, x->peer)),
                    hp_when(s, "must (E(a) target(a) & listed(a))", find_segment(s), NULL));
    return HP_SEQUENCE(
        v, hp_assign(s, x->peer, "pinned(a) & must (E(b) target(b) & placed(b) & index(a,b))"),
        hp_when(s, "E(a) peer(a)", assume, NULL));
}

hp_action *hp_find_listed(hp_shapes *s, hp_action *found, hp_action *none) {
    hp_vocab *v = s->vocab;
    const hp_indexes *x = &s->indexes;
    const char *candidate = "listed(a) & E(c) base(c) & index(c,a)";
    hp_action *take = hp_when(s, "E(a) target(a)", hp_stop(v), hp_assign(s, s->target, "peer(a)"));
    hp_action *among_pinned = HP_SEQUENCE(
        v, hp_do_focus(v, hp_read(v, "pinned(a) & %s", candidate)),
        hp_do_assign(v, x->peers, hp_read(v, "pinned(a) & %s", candidate)),
        hp_each(v, x->peers, x->peer,
                hp_if_compare(v, place_of(s, x->peer), HP_EQ, s->address, HP_INT64, take, NULL)));
    hp_action *in_region =
        HP_SEQUENCE(v, hp_do_assign(v, s->pick, hp_read(v, "1/2 & !pinned(a) & %s", candidate)),
                    hp_do_focus(v, hp_read(v, "pick(a)")), hp_assign(s, s->target, "pick(a)"),
                    hp_assign(s, s->pick, "0"), hp_when(s, "E(a) target(a)", hp_pin(s), hp_stop(v)),
                    require(s, place_of(s, s->target), HP_EQ, s->address), found);
    const char *filled = "E(a) cursor(a) & filled(a)";
    return HP_SEQUENCE(v, among_pinned,
                       hp_when(s, "E(a) target(a)", hp_when(s, filled, found, hp_stop(v)),
                               hp_when(s, filled, hp_choice(v, in_region, none), none)));
}

static hp_action *refuse(hp_shapes *s) {
    return hp_fail(s, HP_UNTRACKED_CELL, s->address);
}

static hp_action *aim_at(hp_shapes *s, hp_operand place) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(
        v, hp_do_move(v, s->address, place),
        hp_do_compute(v, s->end, HP_ADD, HP_INT64, s->address, hp_int64(s->size.segments)));
}

hp_action *hp_list_value(hp_shapes *s, hp_action *vacate) {
    hp_vocab *v = s->vocab;
    const hp_indexes *x = &s->indexes;
    hp_operand place = place_of(s, s->value.target);
    hp_operand former = s->destination.number;
    hp_change changes[] = {{x->index, hp_read(v, "index(a,b) | base(a) & value(b)")},
                           {x->placed, hp_read(v, "placed(a) | value(a)")},
                           {x->listed, hp_read(v, "listed(a) | value(a)")}};
    /* A sum is never exact, so the place takes no part in a name. */
    hp_action *list =
        HP_SEQUENCE(v, hp_do_compute(v, place, HP_ADD, HP_INT64, s->address, hp_int64(0)),
                    hp_do_update(v, changes, HP_COUNT(changes)));
    hp_action *move = HP_SEQUENCE(v, hp_do_compute(v, former, HP_ADD, HP_INT64, place, hp_int64(0)),
                                  list, aim_at(s, former), vacate);
    const char *unfit = "E(a) value(a) & (dead(a) | given(a) | "
                        "placed(a) & !(E(c) base(c) & index(c,a)))";
    return HP_SEQUENCE(
        v, hp_include(s, s->old, "target(a)"), hp_exclude(s, x->listed, "target(a)"),
        hp_when(s, "E(a) value(a)",
                hp_when(s, unfit, refuse(s), hp_when(s, "E(a) value(a) & listed(a)", move, list)),
                NULL));
}

static hp_action *unplace(hp_shapes *s, const char *which) {
    hp_vocab *v = s->vocab;
    const hp_indexes *x = &s->indexes;
    hp_change changes[] = {{x->index, hp_read(v, "index(a,b) & !peers(b)")},
                           {x->placed, hp_read(v, "placed(a) & !peers(a)")},
                           {x->listed, hp_read(v, "listed(a) & !peers(a)")}};
    return HP_SEQUENCE(v, hp_assign(s, x->peers, which),
                       hp_include(s, s->old, "peers(a) & listed(a)"),
                       hp_do_move(v, place_of(s, x->peers), hp_literal((hp_number){0})),
                       hp_do_update(v, changes, HP_COUNT(changes)));
}

hp_action *hp_unlist_base(hp_shapes *s, hp_action *vacate) {
    if (!s->size.indexes)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *in_array = HP_SEQUENCE(v, hp_assign(s, s->indexes.peer, "base(a)"),
                                      aim_at(s, place_of(s, s->base.target)),
                                      hp_assign(s, s->base.target, "E(b) peer(b) & index(a,b)"),
                                      vacate, hp_assign(s, s->base.target, "peer(a)"));
    hp_action *unlist = hp_if_base(s, "must (E(c) pinned(c) & index(c,a))", in_array, refuse(s));
    return hp_if_base(
        s, "may placed(a)",
        HP_SEQUENCE(v, hp_if_base(s, "listed(a)", unlist, NULL), unplace(s, "base(a)")), NULL);
}

hp_action *hp_doubt_places(hp_shapes *s) {
    const char *here = "listed(a) & E(c) base(c) & index(c,a)";
    if (!s->size.indexes)
        return NULL;
    return HP_SEQUENCE(
        s->vocab, hp_include(s, s->old, here),
        hp_exclude(s, s->indexes.listed, hp_format(s->vocab->arena, "1/2 & %s", here)));
}

hp_action *hp_drop_places(hp_shapes *s) {
    return s->size.indexes ? unplace(s, "E(c) base(c) & index(c,a)") : NULL;
}

hp_action *hp_move_places(hp_shapes *s) {
    if (!s->size.indexes)
        return NULL;
    return hp_assign(s, s->indexes.index,
                     "base(a) ? (E(c) source(c) & index(c,b)) : !source(a) & index(a,b)");
}

hp_action *hp_tidy_indexes(hp_shapes *s) {
    return hp_exclude(s, s->indexes.listed,
                      "must (E(c) pinned(c) & index(c,a) & !(E(d) rest*(c,d) & filled(d)))");
}
