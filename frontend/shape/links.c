#include "frontend/shape/links.h"

#include "core/notation.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/lanes.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/references.h"
#include "frontend/shape/regions.h"
#include "frontend/shape/stash.h"

/* A link can lead surely to nodes that may be empty. At most one of them is not. */
static hp_action *settle_target(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    if (v->purpose == HP_FOR_SEARCH)
        return NULL;
    hp_action *settle = HP_SEQUENCE(
        v, hp_do_assign(v, s->pick, hp_read(v, "target(a) & present(a)")),
        hp_do_focus(v, hp_read(v, "pick(a)")), hp_do_trim(v, hp_read(v, "!target(a) | pick(a)")),
        hp_do_assign(v, s->pick, hp_constant(v, HP_FALSE)), hp_do_coerce(v));
    return hp_if(v, hp_read(v, "may (E(a) target(a) & !present(a))"), settle, NULL);
}

hp_action *hp_follow(hp_shapes *s, const hp_link *link, const char *from) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(
        v, hp_do_focus(v, hp_read(v, "%s(a) & %s(a,b)", from, link->name)),
        hp_do_assign(v, s->target, hp_read(v, "E(b) %s(b) & %s(b,a)", from, link->name)),
        settle_target(s), hp_pin(s));
}

static hp_action *fetch_link(hp_shapes *s, const hp_link *link) {
    const char *name = hp_format(s->vocab->arena, "fetch_%s", link->name);
    hp_action *known = hp_shared(s, name);
    return known ? known
                 : hp_share(s, name,
                            HP_SEQUENCE(s->vocab, hp_check_stash(s, link),
                                        hp_follow(s, link, "base"), hp_assume_held(s, link)));
}

hp_action *hp_fetch(hp_shapes *s, const hp_memory_cell *cell) {
    hp_vocab *v = s->vocab;
    hp_action *fetch = NULL;
    HP_EACH_LINK(link, s) {
        if (link->cell != cell)
            continue;
        hp_action *next = fetch_link(s, link);
        fetch = fetch ? HP_SEQUENCE(v, fetch, hp_if(v, hp_read(v, "E(a) target(a)"), NULL, next))
                      : next;
    }
    return fetch;
}

/* Decides whether `from` has a link of the other sort than `link` to `base`, which `up` needs. */
static hp_action *focus_on_answer(hp_shapes *s, const hp_link *link, const char *from) {
    hp_vocab *v = s->vocab;
    const hp_formula *answer = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(other, s) {
        if (link->owning ? other->up != NULL : link->up && other->owning)
            answer = hp_or(v, answer, hp_atom(v, other->edge, 0, 1));
    }
    if (answer->kind == HP_CONSTANT)
        return NULL;
    return hp_do_focus(v, hp_and(v, hp_read(v, "%s(a) & base(b)", from), answer));
}

/* An owned object must be pinned before it loses its owner, and so must one in a chain. */
static hp_action *let_go(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    if (link->counted)
        return HP_SEQUENCE(v, fetch_link(s, link), hp_lose_holder(s, link),
                           hp_include(s, s->old, "target(a)"));
    if (!link->via)
        return hp_do_assign(v, s->old, hp_for_link(s, link, "old(a) | E(b) base(b) & $(b,a)"));
    return HP_SEQUENCE(v, fetch_link(s, link), focus_on_answer(s, link, "target"),
                       hp_detach_target(s),
                       hp_do_assign(v, s->old, hp_read(v, "old(a) | target(a)")));
}

static hp_action *point(hp_shapes *s, const hp_link *link, const char *to) {
    hp_vocab *v = s->vocab;
    hp_change changes[2] = {{link->edge, hp_read(v, "base(a) ? %s : %s(a,b)", to, link->name)}};
    if (link->via)
        changes[1] =
            (hp_change){link->via, hp_read(v, "base(a) ? %s : via_%s(a,b)", to, link->name)};
    return hp_do_update(v, changes, link->via ? 2 : 1);
}

static hp_action *if_set(hp_shapes *s, const hp_link *link, hp_action *then) {
    return hp_if(s->vocab, hp_for_link(s, link, "may (E(a) base(a) & has_$(a))"), then, NULL);
}

static hp_action *cut_link(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    const char *name = hp_format(v->arena, "cut_%s", link->name);
    hp_action *known = hp_shared(s, name);
    return known ? known
                 : hp_share(s, name,
                            HP_SEQUENCE(v, hp_overwrite_stash(s, link),
                                        if_set(s, link,
                                               HP_SEQUENCE(v, hp_disturb_lanes(s, link, false),
                                                           let_go(s, link), point(s, link, "0")))));
}

typedef struct {
    hp_shapes *s;
    const hp_memory_cell *cell;
    bool weak;
} change;

static hp_action *cut_cell(const void *plan) {
    hp_shapes *s = ((const change *)plan)->s;
    const hp_memory_cell *cell = ((const change *)plan)->cell;
    hp_action *cut = NULL;
    HP_EACH_LINK(link, s) {
        if (link->cell == cell)
            cut = HP_SEQUENCE(s->vocab, cut, cut_link(s, link));
    }
    return cut;
}

hp_action *hp_cut(hp_shapes *s, const hp_memory_cell *cell) {
    return cell->pointer ? hp_later(s->vocab, cut_cell, &(change){s, cell, false}, sizeof(change))
                         : NULL;
}

static hp_action *relink_cell(const void *plan) {
    hp_shapes *s = ((const change *)plan)->s;
    const hp_memory_cell *cell = ((const change *)plan)->cell;
    hp_vocab *v = s->vocab;
    bool owning = cell->owning && !(((const change *)plan)->weak && cell->weak);
    hp_action *cut = NULL;
    hp_action *set = NULL;
    HP_EACH_LINK(link, s) {
        if (link->cell == cell && link->owning != owning)
            cut = cut_link(s, link);
        else if (link->cell == cell)
            set = HP_SEQUENCE(v, hp_overwrite_stash(s, link), hp_disturb_lanes(s, link, true),
                              if_set(s, link, let_go(s, link)), focus_on_answer(s, link, "value"),
                              point(s, link, "value(b)"), hp_gain_holder(s, link));
    }
    return HP_SEQUENCE(v, cut, set);
}

hp_action *hp_relink(hp_shapes *s, const hp_memory_cell *cell, bool weak) {
    return hp_later(s->vocab, relink_cell, &(change){s, cell, weak}, sizeof(change));
}

/* From s to a pinned t, by weak links that retrace the owning path from t to s. */
static const hp_formula *climb(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *enters = hp_for_some_link(
        s, false, NULL,
        "up_$(s) & !loop_$(s) & !(E(c) $(s,c) & c != t & (pinned(c) | !under(t,c)))");
    const hp_formula *retraces =
        hp_read(v, "pinned(s) & pinned(t) & !(E(c) under(t,c) & !pinned(c) & !back(c) & "
                   "TC(c,s)(d,e) !pinned(d) & down(d,e))");
    return hp_and(v, enters, retraces);
}

/* Adds to `chosen` whatever `step`, a formula from s to t, leads to from there. */
static hp_action *spread(hp_shapes *s, const hp_formula *step) {
    hp_vocab *v = s->vocab;
    return hp_do_assign(v, s->chosen,
                        hp_or(v, hp_read(v, "chosen(a)"), hp_reached_from(s, "chosen", step)));
}

/* A block that only the outside's objects lead to is the outside's. */
static hp_action *find_lost(hp_shapes *s, const hp_formula *step) {
    hp_vocab *v = s->vocab;
    hp_action *lost =
        hp_do_assign(v, s->target, hp_read(v, "may (heap(a) & !dead(a) & !chosen(a))"));
    if (!s->size.outside)
        return lost;
    const hp_formula *kept = hp_or(v, hp_read(v, "target(a)"), hp_reached_from(s, "target", step));
    return HP_SEQUENCE(
        v, hp_do_assign(v, s->target, hp_read(v, "(given(a) | lent(a)) & !dead(a) & !chosen(a)")),
        hp_do_assign(v, s->target,
                     hp_possibly(v, hp_and(v, hp_read(v, "heap(a) & !dead(a) & !chosen(a)"),
                                           hp_not(v, kept)))));
}

static hp_action *collect_garbage(hp_shapes *s, const char *name, bool reports) {
    hp_action *known = hp_shared(s, name);
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    const hp_formula *step =
        hp_read(v, "under(s,t) | along(s,t) | link(s,t) | index(s,t) & listed(t)");
    const hp_formula *lost = hp_read(v, "may (E(a) heap(a) & !dead(a) & !given(a) & !chosen(a))");
    hp_action *alarm = hp_do_alarm(v, HP_LEAK, (hp_operand){0});
    if (s->size.handles)
        alarm = HP_SEQUENCE(v, hp_when(s, "may (E(a) target(a) & !handle(a))", alarm, NULL),
                            hp_when(s, "may (E(a) target(a) & handle(a) & !escaped(a))",
                                    hp_do_alarm(v, HP_RESOURCE_LEAK, (hp_operand){0}), NULL));
    hp_action *report = HP_SEQUENCE(
        v, alarm, hp_do_note(v, HP_NOTE_LEAKED, (hp_operand){0}),
        hp_by_mode(v, NULL, hp_do_move(v, s->leaked, hp_literal(hp_exact(HP_INT64, 1)))));
    hp_action *look_harder =
        HP_SEQUENCE(v, spread(s, hp_or(v, step, climb(s))), find_lost(s, step),
                    hp_if(v, hp_read(v, "may (E(a) target(a))"), reports ? report : NULL, NULL));
    /* A region or a chain that may be reachable keeps its owner, lest it be left without one. */
    hp_action *keep_owners =
        spread(s, hp_or(v, step, hp_read(v, "!pinned(s) & (under(t,s) | along(t,s))")));
    hp_action *collect =
        HP_SEQUENCE(v, hp_do_assign(v, s->chosen, hp_read(v, "root(a)")), spread(s, step),
                    hp_if(v, hp_read(v, "may (E(a) !chosen(a))"),
                          HP_SEQUENCE(v, hp_if(v, lost, look_harder, NULL), hp_drop_outside(s),
                                      keep_owners, hp_note_gone(s, "!chosen(a)"),
                                      hp_do_retain(v, hp_read(v, "may chosen(a)"))),
                          NULL),
                    hp_do_assign(v, s->chosen, hp_constant(v, HP_FALSE)));
    return hp_share(s, name, hp_if(v, hp_read(v, "may (E(a) old(a) & !root(a))"), collect, NULL));
}

hp_action *hp_collect(hp_shapes *s) {
    return collect_garbage(s, "collect", true);
}

hp_action *hp_discard(hp_shapes *s) {
    return collect_garbage(s, "discard", false);
}
