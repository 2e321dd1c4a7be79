#include "frontend/shape/forget.h"

#include "core/notation.h"
#include "frontend/shape/outside.h"

static const char *const plain = "given(a) & heap(a) & !changed(a) & !aliased(a) & !lent(a) & "
                                 "(!dead(a) | nil(a)) & !root(a) & !needed(a) & "
                                 "!(studied(a) & E(c) root(c) & link(c,a))";

static const hp_formula *for_any_link(hp_shapes *s, const char *pattern) {
    return hp_or(s->vocab, hp_for_some_link(s, true, NULL, pattern),
                 hp_for_some_link(s, false, NULL, pattern));
}

/* Where blocks are freed or offsets are related, two cells that lead to one object must not come to
 * lead to two. */
static const hp_formula *shared(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_formula *twice = hp_read(v, "E(c,d) c != d & link(c,a) & link(d,a)");
    const hp_formula *earlier = hp_constant(v, HP_FALSE);
    HP_EACH_LINK(link, s) {
        const hp_formula *here = hp_for_link(s, link, "E(c) $(c,a)");
        twice = hp_or(v, twice, hp_and(v, here, earlier));
        earlier = hp_or(v, earlier, here);
    }
    return twice;
}

static hp_action *cut_chosen(hp_shapes *s, const hp_link *link) {
    hp_vocab *v = s->vocab;
    hp_change changes[2] = {{link->edge, hp_for_link(s, link, "$(a,b) & !chosen(b)")}};
    if (link->via)
        changes[1] = (hp_change){link->via, hp_for_link(s, link, "via_$(a,b) & !chosen(b)")};
    return hp_do_update(v, changes, link->via ? 2 : 1);
}

static hp_action *make_unread(hp_shapes *s, const hp_link *link, hp_operand value) {
    hp_vocab *v = s->vocab;
    hp_action *cut = HP_SEQUENCE(v, hp_do_move(v, hp_cell(link->cell->column, s->target), value),
                                 cut_chosen(s, link), hp_include(s, s->pending, "target(a)"));
    return HP_SEQUENCE(v,
                       hp_do_assign(v, s->target, hp_for_link(s, link, "E(b) chosen(b) & $(a,b)")),
                       hp_if(v, hp_read(v, "E(a) target(a)"), cut, NULL));
}

hp_action *hp_forget_leaves(hp_shapes *s) {
    hp_action *known = hp_shared(s, "forget_leaves");
    if (known || !s->size.outside)
        return known;
    hp_vocab *v = s->vocab;
    const hp_formula *obstacle =
        for_any_link(s, "E(c) may $(c,a) & !must (pinned(c) & present(c) & $(c,a))");
    obstacle = hp_or(v, obstacle, hp_read(v, "E(c) slot(c,a)"));
    if (s->size.frees || s->size.related)
        obstacle = hp_or(v, obstacle, hp_and(v, hp_read(v, "!nil(a)"), shared(s)));
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps,
            hp_if(v, hp_read(v, "E(a) chosen(a) & nil(a)"),
                  hp_do_move(v, s->spare, hp_unread(0, 0)),
                  hp_if(v, hp_read(v, "E(a) chosen(a) & untested(a)"),
                        hp_do_move(v, s->spare, hp_unread(0, 1)),
                        hp_do_move(v, s->spare, hp_unread(1, 1)))));
    HP_EACH_LINK(link, s) {
        HP_PUSH(v->arena, steps, make_unread(s, link, s->spare));
    }
    HP_PUSH(v->arena, steps, hp_do_retain(v, hp_read(v, "!chosen(a)")));
    const hp_formula *leaf = hp_read(v, "must (pinned(a) & %s & !linked(a))", plain);
    hp_action *remove =
        hp_if(v, hp_possibly(v, hp_exists(v, 0, hp_and(v, hp_read(v, "chosen(a)"), obstacle))),
              NULL, hp_sequence(v, steps.items, steps.count));
    hp_action *visit =
        hp_if(v, hp_exists(v, 0, hp_and(v, hp_read(v, "chosen(a)"), leaf)), remove, NULL);
    return hp_share(s, "forget_leaves",
                    HP_SEQUENCE(v, hp_do_assign(v, s->pending, leaf),
                                hp_each(v, s->pending, s->chosen, visit)));
}

hp_action *hp_forget_regions(hp_shapes *s) {
    if (!s->size.outside)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_formula *weak = hp_for_some_link(s, false, NULL, "has_$(a) | E(c) $(c,a)");
    const hp_formula *idle = hp_and(v, hp_read(v, "!pinned(a) & %s", plain), hp_not(v, weak));
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_do_assign(v, s->pending, idle));
    HP_EACH_LINK(f, s) {
        if (!f->owning || f->cell->offset < 0)
            continue;
        const hp_formula *owner = hp_for_link(
            s, f, "must (pinned(a) & has_$(a) & !loop_$(a) & !(E(b) via_$(a,b) & !pending(b)))");
        hp_action *remove = HP_SEQUENCE(
            v, hp_do_assign(v, s->chosen, hp_for_link(s, f, "may (E(c) target(c) & via_$(c,a))")),
            hp_do_move(v, hp_cell(f->cell->column, s->target), hp_unread(0, 1)), cut_chosen(s, f),
            hp_exclude(s, f->has, "target(a)"), hp_do_retain(v, hp_read(v, "!chosen(a)")));
        HP_PUSH(v->arena, steps, hp_do_assign(v, s->target, owner));
        HP_PUSH(v->arena, steps, hp_if(v, hp_read(v, "E(a) target(a)"), remove, NULL));
    }
    HP_PUSH(v->arena, steps, hp_do_assign(v, s->chosen, hp_constant(v, HP_FALSE)));
    HP_PUSH(v->arena, steps, hp_do_assign(v, s->pending, hp_constant(v, HP_FALSE)));
    return hp_if(v, hp_read(v, "may (E(a) given(a) & !pinned(a))"),
                 HP_SEQUENCE(v, hp_sequence(v, steps.items, steps.count), hp_forget_leaves(s)),
                 NULL);
}
