#include "frontend/shape/regions.h"

#include "core/notation.h"
#include "frontend/shape/chains.h"
#include "frontend/shape/forget.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/indexes.h"
#include "frontend/shape/lanes.h"
#include "frontend/shape/rings.h"

enum { UNCROWDED = 2, MOST_UNFOLDED = 48 };

static hp_action *update(hp_shapes *s, hp_changes changes) {
    return hp_do_update(s->vocab, changes.items, changes.count);
}

/* Each object of the target's region may now belong to the owner's link, as before, or to a link
 * of the target. Coerce rules out what the edges do not allow, and focus decides the rest.
 * The chains that pass through the target are divided in the same way. */
static hp_action *divide_region(const void *plan) {
    hp_shapes *s = *(hp_shapes *const *)plan;
    hp_vocab *v = s->vocab;
    hp_arena *arena = v->arena;
    const hp_formula *never = hp_constant(v, HP_FALSE);
    const hp_formula *neighbour =
        hp_for_some_link(s, true, NULL, "E(c) (E(d) target(d) & via_$(c,d)) & via_$(c,a)");
    hp_changes mark = {0};
    hp_changes divide = {0};
    hp_changes unmark = {0};
    hp_actions decide = {0};
    HP_PUSH(arena, mark, (hp_change){s->chosen, hp_and(v, hp_read(v, "!target(a)"), neighbour)});
    HP_PUSH(arena, divide, (hp_change){s->pinned, hp_read(v, "pinned(a) | target(a)")});
    HP_PUSH(arena, unmark, (hp_change){s->chosen, never});
    HP_EACH_LINK(f, s) {
        if (!f->via)
            continue;
        if (f->divided) {
            const char *beside = "!target(a) & E(c) (E(d) target(d) & via_$(c,d)) & via_$(c,a)";
            HP_PUSH(arena, mark, (hp_change){f->divided, hp_for_link(s, f, beside)});
            HP_PUSH(arena, unmark, (hp_change){f->divided, never});
        }
        const char *doubtful = f->owning ? "part_$(a) & chosen(b) ? 1/2 : via_$(a,b)"
                                         : "part_$(a) & divided_$(b) ? 1/2 : via_$(a,b)";
        HP_PUSH(arena, mark,
                (hp_change){f->part, hp_for_link(s, f,
                                                 "target(a) & may has_$(a) | "
                                                 "E(d) target(d) & via_$(a,d)")});
        HP_PUSH(arena, divide, (hp_change){f->via, hp_for_link(s, f, doubtful)});
        HP_PUSH(arena, unmark, (hp_change){f->part, never});
        HP_PUSH(arena, decide, hp_do_focus(v, hp_for_link(s, f, "part_$(a) & via_$(a,b)")));
    }
    hp_action *pin = HP_SEQUENCE(v, update(s, mark), update(s, divide), hp_do_coerce(v),
                                 hp_sequence(v, decide.items, decide.count), update(s, unmark),
                                 hp_assume_place(s), hp_assume_gaps(s));
    return s->size.rings ? hp_pin_and_open(s, pin) : pin;
}

hp_action *hp_pin(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *known = hp_shared(s, "pin");
    if (known || v->purpose == HP_FOR_SEARCH)
        return known;
    hp_action *pin = hp_later(v, divide_region, (const void *)&s, sizeof(hp_shapes *));
    return hp_share(s, "pin", hp_if(v, hp_read(v, "E(a) target(a) & !pinned(a)"), pin, NULL));
}

/* Over a: it stays pinned for the sake of precision. With `heads`, a variable in memory pins as one
 * in a slot would; where keys are ordered, so does any link that a variable can lead to. A buffer
 * is kept with its owner, and an array with its segments; a flat index keeps its owner too. So is a
 * borrowed object with its holder. */
static const char *head(const hp_shapes *s) {
    const char *variable = s->size.ordered ? "1" : "!heap(c)";
    return hp_format(s->vocab->arena,
                     "must (segment(a) | %s | !dead(a) & E(c) root(c) & link(c,a) & "
                     "(buffer(a) & !slot(c,a) | borrowed(c,a) | %s))",
                     s->size.indexes && s->size.broad ? "array(a) | (E(c) down(a,c) & array(c))"
                                                      : "has_rest(a)",
                     s->size.heads ? variable : "0");
}

/* Pinned, though no root, no weak link that is not answered and no chain needs it to be. */
static const hp_formula *unpinnable(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *stray = hp_or(v, hp_holds_chains(s), hp_read(v, "%s", head(s)));
    HP_EACH_LINK(w, s) {
        if (!w->owning && !w->cell->loose)
            stray = hp_or(v, stray, hp_for_link(s, w, "may (E(c) has_$(c) & !up_$(c) & $(c,a))"));
        else if (w->lane)
            stray = hp_or(v, stray, hp_for_link(s, w, "must (E(c) root(c) & !lane_$(c) & $(c,a))"));
    }
    return hp_and(v, hp_read(v, "pinned(a) & !root(a)"), hp_not(v, stray));
}

/* Chooses those that have one owner, unless they form a cycle that no pinned object would own. */
static hp_action *choose(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *single =
        hp_read(v, "!twice(a) & (E(c) pinned(c) & under(c,a)) & !(E(c) pinned(c) & both(c,a)) & "
                   "!(E(c,d) pinned(c) & pinned(d) & c != d & under(c,a) & under(d,a))");
    const hp_formula *owned = hp_read(v, "chosen(a) & E(c) pinned(c) & !chosen(c) & "
                                         "TC(c,a)(s,t) under(s,t) & chosen(t)");
    return HP_SEQUENCE(v, hp_do_assign(v, s->chosen, hp_and(v, unpinnable(s), single)),
                       hp_do_assign(v, s->chosen, owned), hp_spare_cycles(s));
}

/* The regions of the chosen objects become part of their owners' regions. */
static hp_action *unpin(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_changes changes = {0};
    HP_EACH_LINK(f, s) {
        if (!f->via)
            continue;
        const char *merged = hp_format(v->arena,
                                       "pinned(a) & !chosen(a) & (via_$(a,b) | E(c) via_$(a,c) & "
                                       "chosen(c) & TC(c,b)(s,t) chosen(s) & %s(s,t))",
                                       f->owning ? "under" : "via_$");
        HP_PUSH(v->arena, changes, (hp_change){f->via, hp_for_link(s, f, merged)});
        hp_abbreviate(v, hp_format(v->arena, "new_via_%s", f->name), hp_updated(v, f->via, 0, 1));
    }
    const hp_formula *meet =
        hp_for_some_link(s, true, NULL,
                         "E(d) chosen(d) & under(d,a) & E(c) pinned(c) & new_via_$(c,d) & "
                         "(via_$(c,a) | both(d,a) | "
                         "E(e) chosen(e) & e != d & new_via_$(c,e) & under(e,a))");
    const hp_formula *stays = hp_read(v, "pinned(a) & !chosen(a)");
    HP_PUSH(v->arena, changes,
            (hp_change){s->twice, hp_or(v, hp_read(v, "twice(a)"), hp_and(v, stays, meet))});
    HP_PUSH(v->arena, changes, (hp_change){s->pinned, stays});
    return update(s, changes);
}

/* A weak link that leads elsewhere than back is taken to close one. */
const hp_formula *hp_has_cycle(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *on_cycle = hp_or(v, hp_read(v, "pinned(a) & under+(a,a)"),
                                       hp_for_some_link(s, false, NULL, "has_$(a) & !up_$(a)"));
    return hp_exists(v, 0, s->size.rings ? hp_or(v, on_cycle, hp_read(v, "home(a)")) : on_cycle);
}

hp_action *hp_if_more(hp_shapes *s, const char *nodes, int64_t most, hp_action *then) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(v, hp_do_count(v, s->spare, hp_read(v, "%s", nodes)),
                       hp_if_compare(v, s->spare, HP_GT, hp_literal(hp_exact(HP_INT64, most)),
                                     HP_INT64, then, NULL));
}

static hp_action *shrink_heap(const void *plan) {
    hp_shapes *s = *(hp_shapes *const *)plan;
    hp_vocab *v = s->vocab;
    hp_action *sweep = hp_do_retain(
        v, hp_read(v, "!dead(a) & !vague(a) | root(a) | may (E(c) link(c,a) | under(c,a))"));
    hp_action *bury = hp_do_assign(v, s->pinned,
                                   hp_read(v, "pinned(a) & !(dead(a) & !root(a) & !(E(c) "
                                              "under(c,a) | along(c,a)) & "
                                              "!may (E(c) root(c) & link(c,a)))"));
    hp_action *merge = HP_SEQUENCE(
        v, choose(s),
        hp_if(v, hp_read(v, "E(a) chosen(a)"), HP_SEQUENCE(v, hp_measure_gaps(s), unpin(s)), NULL));
    return HP_SEQUENCE(v, sweep, bury, merge,
                       s->size.rings ? hp_close_homes(s, unpinnable(s), merge) : NULL,
                       hp_forget_regions(s),
                       hp_if_more(s, hp_format(v->arena, "pinned(a) & !root(a) & !%s", head(s)),
                                  UNCROWDED, hp_do_alarm(v, HP_CROWDED, s->spare)));
}

hp_action *hp_fold(hp_shapes *s) {
    hp_action *known = hp_shared(s, "fold");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    /* An anchor may also be linked to from regions that a callee does not see. */
    hp_action *review = hp_do_assign(
        v, s->twice,
        hp_read(v, "twice(a) & (anchor(a) | may (E(c) !pinned(c) & down(c,a) | slot(c,a)))"));
    hp_action *shrink = hp_later(v, shrink_heap, (const void *)&s, sizeof(hp_shapes *));
    return hp_share(s, "fold",
                    HP_SEQUENCE(v, hp_forget_leaves(s), review, hp_restore_lanes(s),
                                hp_if(v, hp_read(v, "may (E(a) (pinned(a) | dead(a)) & !root(a))"),
                                      shrink, NULL)));
}

hp_action *hp_limit_heap(hp_shapes *s) {
    return hp_if_more(s, "1", MOST_UNFOLDED, hp_do_alarm(s->vocab, HP_CROWDED, s->spare));
}
