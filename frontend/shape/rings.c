#include "frontend/shape/rings.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"

typedef struct {
    hp_shapes *s;
    hp_changes changes;
} rewrite;

static void change(rewrite *r, const hp_link *link, const hp_predicate *p, const char *value) {
    const hp_formula *f = link ? hp_for_link(r->s, link, value) : hp_read(r->s->vocab, "%s", value);
    HP_PUSH(r->s->vocab->arena, r->changes, (hp_change){p, f});
}

/* `has` and `up` keep speaking of the links that are hidden. */
static hp_action *finish(rewrite *r) {
    HP_EACH_LINK(link, r->s) {
        change(r, link, link->owning ? link->has : link->up, link->owning ? "has_$(a)" : "up_$(a)");
    }
    return hp_do_update(r->s->vocab, r->changes.items, r->changes.count);
}

static const hp_formula *closable(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *one_owner = hp_read(
        v, "under(a,a) & (E(c) root(c) & TC(c,a)(s,t) under(s,t)) & "
           "!(E(c) pinned(c) & c != a & both(c,a)) & "
           "!(E(c,d) pinned(c) & pinned(d) & c != a & d != a & c != d & under(c,a) & under(d,a)) & "
           "(!twice(a) | must (E(c) pinned(c) & c != a & down(c,a)))");
    const hp_formula *impure = hp_for_some_link(
        s, true, NULL,
        "via_$(a,a) & may (E(c) via_$(a,c) & c != a & (pinned(c) | home(c) | inside(c)))");
    const hp_formula *unclear = hp_for_some_link(
        s, false, NULL,
        "up_$(a) & may (E(c) $(a,c) & returning(c,a)) & may (E(c) $(a,c) & !returning(c,a))");
    return hp_and(v, one_owner, hp_not(v, hp_or(v, impure, unclear)));
}

hp_action *hp_close_homes(hp_shapes *s, const hp_formula *unpinnable, hp_action *then) {
    hp_vocab *v = s->vocab;
    /* a is b, or lies in a region that returns to it; and the same for a chosen b. */
    hp_abbreviate(
        v, "returning",
        hp_or(v, hp_read(v, "a == b"), hp_for_some_link(s, true, NULL, "via_$(b,b) & via_$(b,a)")));
    hp_abbreviate(v, "closing", hp_read(v, "chosen(b) & returning(a,b)"));
    rewrite r = {.s = s};
    HP_EACH_LINK(link, s) {
        if (!link->owning) {
            change(&r, link, link->loop,
                   "loop_$(a) | chosen(a) & up_$(a) & may (E(c) $(a,c) & closing(c,a))");
            continue;
        }
        change(&r, link, link->loop, "loop_$(a) | chosen(a) & via_$(a,a)");
        change(&r, link, link->inside,
               "inside_$(a) | !pinned(a) & E(c) chosen(c) & via_$(c,c) & via_$(c,a)");
        change(&r, link, link->homeward, "homeward_$(a) | E(c) closing(a,c) & $(a,c)");
        change(&r, link, link->edge, "$(a,b) & !closing(a,b)");
        change(&r, link, link->via, "via_$(a,b) & !(chosen(a) & a == b)");
    }
    change(&r, NULL, s->many, "many(a) | chosen(a) & twice(a)");
    change(&r, NULL, s->twice, "twice(a) & !chosen(a)");
    return HP_SEQUENCE(
        v, hp_do_assign(v, s->chosen, hp_and(v, unpinnable, closable(s))),
        hp_if(v, hp_read(v, "E(a) chosen(a)"), HP_SEQUENCE(v, finish(&r), then), NULL));
}

static hp_action *open_home(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *members =
        hp_or(v, hp_read(v, "target(a)"),
              hp_for_some_link(s, true, NULL, "E(c) target(c) & loop_$(c) & via_$(c,a)"));
    rewrite r = {.s = s};
    HP_EACH_LINK(link, s) {
        change(&r, link, link->loop, "loop_$(a) & !target(a)");
        if (!link->owning)
            continue;
        change(&r, link, link->inside, "inside_$(a) & !chosen(a)");
        change(&r, link, link->homeward, "homeward_$(a) & !chosen(a)");
        change(&r, link, link->edge, "$(a,b) | chosen(a) & homeward_$(a) & target(b)");
        change(&r, link, link->via, "via_$(a,b) | target(a) & loop_$(a) & target(b)");
    }
    change(&r, NULL, s->twice, "twice(a) | target(a) & many(a)");
    change(&r, NULL, s->many, "many(a) & !target(a)");
    change(&r, NULL, s->chosen, "0");
    return HP_SEQUENCE(v, hp_do_assign(v, s->chosen, members), finish(&r), hp_do_coerce(v));
}

hp_action *hp_pin_and_open(hp_shapes *s, hp_action *pin) {
    hp_vocab *v = s->vocab;
    hp_action *open = hp_if(v, hp_read(v, "E(a) target(a) & home(a)"), open_home(s), NULL);
    return hp_if(v, hp_read(v, "E(a) target(a) & inside(a)"),
                 hp_fail(s, HP_UNKNOWN_POINTER, s->base.number), HP_SEQUENCE(v, pin, open));
}
