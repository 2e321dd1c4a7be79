#include "frontend/shape/cutpoints.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/regions.h"

/* Local variables keep their anchors, since their lifetime ends in the caller. */
enum { MOST_ANCHORS = 12 };

static hp_action *in_proofs(hp_shapes *s, hp_action *action) {
    return hp_by_mode(s->vocab, action, NULL);
}

hp_action *hp_drop_anchors(hp_shapes *s, unsigned most) {
    if (!s->size.recursion)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_formula *surplus = hp_read(
        v, "anchor(a) & (heap(a) | vague(a)) & !named(a) & !needed(a) & "
           "may (E(c) passed(c) & TC(c,a)(s,t) link(s,t) | under(s,t) | !pinned(s) & under(t,s))");
    hp_change changes[] = {
        {s->program.anchor, hp_read(v, "anchor(a) & !chosen(a)")},
        {s->held, hp_read(v, "held(a) | chosen(a) & !vague(a)")},
        {s->obliged, hp_constant(v, HP_TRUE)},
        {s->gone, hp_read(v, "gone() | E(c) chosen(c) & (dead(c) | foreign(c))")}};
    hp_action *drop = HP_SEQUENCE(
        v, hp_do_move(v, hp_cell(s->program.label, s->chosen), hp_literal((hp_number){0})),
        hp_do_update(v, changes, HP_COUNT(changes)));
    return in_proofs(s, HP_SEQUENCE(v, hp_do_assign(v, s->chosen, surplus),
                                    hp_if_more(s, "chosen(a)", most, drop),
                                    hp_do_assign(v, s->chosen, hp_constant(v, HP_FALSE)),
                                    hp_if_more(s, "anchor(a)", MOST_ANCHORS,
                                               hp_fail(s, HP_MANY_ANCHORS, s->spare))));
}

/* A callee does not see all the objects that a stand-in passed to it could be. */
hp_action *hp_enter_with_held(hp_shapes *s) {
    if (!s->size.recursion)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_change changes[] = {{s->obliged, hp_read(v, "gone() | may (E(a) held(a))")},
                           {s->foreign, hp_read(v, "vague(a)")}};
    return in_proofs(s, hp_do_update(v, changes, HP_COUNT(changes)));
}

hp_action *hp_release_held(hp_shapes *s) {
    if (!s->size.recursion)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_formula *never = hp_constant(v, HP_FALSE);
    hp_change changes[] = {{s->held, never}, {s->gone, never}};
    /* A new stand-in has forgotten whether a region has two links to it. */
    hp_action *doubt = hp_do_assign(v, s->twice, hp_read(v, "twice(a) | vague(a) & pinned(a)"));
    return in_proofs(s, hp_if(v, hp_read(v, "obliged() | may (E(a) vague(a))"), doubt,
                              hp_do_update(v, changes, HP_COUNT(changes))));
}

hp_action *hp_resolve_base(hp_shapes *s, hp_check fault) {
    if (!s->size.recursion)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *pick = HP_SEQUENCE(
        v, hp_if(v, hp_read(v, "gone()"), hp_do_alarm(v, fault, s->base.number), NULL),
        hp_do_assign(v, s->pick, hp_read(v, "held(a) & 1/2")),
        hp_do_focus(v, hp_read(v, "pick(a)")), hp_do_assign(v, s->target, hp_read(v, "pick(a)")),
        hp_do_assign(v, s->pick, hp_constant(v, HP_FALSE)),
        hp_if(v, hp_read(v, "E(a) target(a)"), hp_pin(s), hp_stop(v)),
        hp_do_assign(v, s->base.target, hp_read(v, "target(a)")));
    hp_action *unknown = hp_fail(s, HP_UNKNOWN_POINTER, s->base.number);
    return in_proofs(s,
                     hp_if(v, hp_read(v, "E(a) base(a) & vague(a)"),
                           hp_if(v, hp_read(v, "E(a) base(a) & foreign(a)"), unknown, pick), NULL));
}

hp_action *hp_note_gone(hp_shapes *s, const char *doomed) {
    hp_vocab *v = s->vocab;
    hp_action *steps = NULL;
    if (s->size.recursion)
        steps = in_proofs(
            s, hp_do_assign(v, s->gone, hp_read(v, "gone() | may (E(a) held(a) & %s)", doomed)));
    for (const hp_cell_set *set = s->cell_sets; set < s->cell_sets + s->size.cell_sets; set++)
        steps = HP_SEQUENCE(v, steps,
                            hp_do_assign(v, set->lost,
                                         hp_read(v, "%s() | E(a) %s(a) & %s", set->lost->name,
                                                 set->noted->name, doomed)));
    return steps;
}
