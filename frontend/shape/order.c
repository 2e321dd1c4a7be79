#include "frontend/shape/order.h"

#include "core/coerce.h"
#include "core/notation.h"

static void constrain(hp_shapes *s, const char *body, const char *head) {
    hp_constrain(s->vocab, hp_read(s->vocab, "%s", body), hp_read(s->vocab, "%s", head));
}

/* `fits` is the order that a link from a to b has unless a is marked `name`. */
static hp_predicate *declare_trend(hp_shapes *s, const char *name, const char *fits) {
    hp_vocab *v = s->vocab;
    hp_predicate *p = hp_declare(v, name, 1, 0);
    hp_define(v, p, hp_read(v, "E(b) down(a,b) & keyed(b) & !%s", fits));
    hp_constrain(v, hp_read(v, "!%s(a) & down(a,b) & keyed(a) & keyed(b)", name),
                 hp_read(v, "%s", fits));
    hp_constrain(v, p->definition, hp_atom(v, p, 0, 0));
    hp_constrain(v, hp_not(v, p->definition), hp_not(v, hp_atom(v, p, 0, 0)));
    hp_constrain(v,
                 hp_read(v,
                         "pinned(a) & keyed(a) & keyed(b) & under(a,b) & !%s(a) & "
                         "!(E(c) under(a,c) & !pinned(c) & %s(c))",
                         name, name),
                 hp_read(v, "%s", fits));
    return p;
}

void hp_declare_order(hp_shapes *s) {
    if (!s->size.ordered)
        return;
    hp_vocab *v = s->vocab;
    hp_order *o = &s->order;
    hp_comparison *c = &s->program.comparison;
    c->domain = hp_declare(v, "keyed", 1, HP_ABSTRACTION);
    c->relation = hp_declare(v, "le", 2, 0);
    c->changed = hp_declare(v, "rekeyed", 1, 0);
    c->disturbed = hp_declare(v, "disturbed", 0, 0);
    o->was_disturbed = hp_declare(v, "was_disturbed", 0, HP_FRAME);
    o->scalar = hp_declare(v, "scalar", 1, HP_ABSTRACTION);
    o->falls = declare_trend(s, "falls", "le(a,b)");
    o->rises = declare_trend(s, "rises", "le(b,a)");
    constrain(s, "le(a,b) & le(b,c)", "le(a,c)");
    constrain(s, "le(a,b) & !le(a,c)", "!le(b,c)");
    constrain(s, "le(b,c) & !le(a,c)", "!le(a,b)");
    constrain(s, "keyed(a) & keyed(b) & !le(a,b)", "le(b,a)");
    constrain(s, "keyed(a) & a == b", "le(a,b)");
}

/* The one node in `to` takes the place in the order of the one in `from`, or an unknown place. */
static hp_action *place(hp_shapes *s, const char *to, const char *from) {
    hp_vocab *v = s->vocab;
    const hp_comparison *c = &s->program.comparison;
    const char *row = from ? hp_format(v->arena, "E(c) %s(c) & le(c,b)", from) : "1/2 & keyed(b)";
    const char *column =
        from ? hp_format(v->arena, "E(c) %s(c) & le(a,c)", from) : "1/2 & keyed(a)";
    hp_change changes[] = {
        {c->domain, hp_read(v, "keyed(a) | %s(a)", to)},
        {c->relation,
         hp_read(v, "%s(a) ? (%s(b) | (%s)) : %s(b) ? (%s) : le(a,b)", to, to, row, to, column)}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

static hp_action *sweep(hp_shapes *s) {
    return hp_do_retain(s->vocab, hp_read(s->vocab, "!scalar(a) | root(a)"));
}

hp_action *hp_copy_key(hp_shapes *s, const hp_predicate *holder, const hp_predicate *from) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(
        v, hp_do_assign(v, holder, from ? hp_atom(v, from, 0, 0) : hp_constant(v, HP_FALSE)),
        sweep(s));
}

hp_action *hp_drop_key(hp_shapes *s, const hp_predicate *holder) {
    return hp_copy_key(s, holder, NULL);
}

static hp_action *new_scalar(hp_shapes *s, const hp_predicate *holder, const char *like) {
    hp_vocab *v = s->vocab;
    const char *made = hp_format(v->arena, "%s(a)", holder->name);
    return HP_SEQUENCE(v, hp_drop_key(s, holder), hp_do_allocate(v, holder),
                       hp_include(s, s->pinned, made), hp_include(s, s->order.scalar, made),
                       place(s, holder->name, like));
}

hp_action *hp_new_key(hp_shapes *s, const hp_predicate *holder) {
    return new_scalar(s, holder, NULL);
}

static hp_action *note_change(hp_shapes *s, const char *object) {
    const hp_comparison *c = &s->program.comparison;
    return HP_SEQUENCE(
        s->vocab, hp_assign(s, c->disturbed, "1"),
        hp_include(s, c->changed, hp_format(s->vocab->arena, "%s(a) & anchor(a)", object)));
}

hp_action *hp_store_key(hp_shapes *s, const hp_predicate *object, const hp_predicate *holder) {
    hp_vocab *v = s->vocab;
    hp_action *store = place(s, object->name, NULL);
    if (holder)
        store = hp_if(v, hp_read(v, "E(a) %s(a)", holder->name),
                      place(s, object->name, holder->name), store);
    const hp_formula *matters = holder ? hp_read(v, "E(a) %s(a)", object->name)
                                       : hp_read(v, "E(a) %s(a) & keyed(a)", object->name);
    return hp_if(v, matters, HP_SEQUENCE(v, store, note_change(s, object->name), hp_do_coerce(v)),
                 NULL);
}

/* A given object may be changed under another name. */
hp_action *hp_load_key(hp_shapes *s, const hp_predicate *holder) {
    hp_vocab *v = s->vocab;
    hp_action *admit = HP_SEQUENCE(v, place(s, "base", NULL), note_change(s, "base"));
    return hp_if_base(
        s, "given(a)", hp_new_key(s, holder),
        HP_SEQUENCE(v, hp_if_base(s, "keyed(a)", NULL, admit), new_scalar(s, holder, "base")));
}

hp_action *hp_assume_order(hp_shapes *s, const hp_predicate *x, hp_relation relation,
                           const hp_predicate *y) {
    hp_vocab *v = s->vocab;
    const hp_formula *both = hp_read(v, "%s(a) & %s(b)", x->name, y->name);
    const hp_formula *below = hp_and(v, both, hp_read(v, "le(a,b)"));
    const hp_formula *above = hp_and(v, both, hp_read(v, "le(b,a)"));
    static const char *const tests[] = {
        [HP_LT] = "!le(b,a)", [HP_EQ] = "le(a,b) & le(b,a)",   [HP_LE] = "le(a,b)",
        [HP_GT] = "!le(a,b)", [HP_NE] = "!le(a,b) | !le(b,a)", [HP_GE] = "le(b,a)"};
    const hp_formula *holds = hp_read(v, "%s", tests[relation]);
    const hp_formula *fails = hp_exists_all(v, ~UINT64_C(0), hp_and(v, both, hp_not(v, holds)));
    return HP_SEQUENCE(v, hp_do_coerce(v),
                       relation == HP_LT || relation == HP_GE ? NULL : hp_do_focus(v, below),
                       relation == HP_LE || relation == HP_GT ? NULL : hp_do_focus(v, above),
                       hp_if(v, fails, hp_stop(v), NULL));
}

hp_action *hp_order_before_call(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_do_coerce(s->vocab),
                       hp_assign(s, s->order.was_disturbed, "disturbed()"),
                       hp_assign(s, s->program.comparison.disturbed, "0"));
}

/* The callee has not seen the links from the rest of the heap to its anchors. */
hp_action *hp_order_after_call(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_comparison *c = &s->program.comparison;
    const char *stale = "may (E(b) down(a,b) & (rekeyed(b) | vague(b)))";
    hp_change changes[] = {{s->order.falls, hp_read(v, "%s ? 1/2 : falls(a)", stale)},
                           {s->order.rises, hp_read(v, "%s ? 1/2 : rises(a)", stale)},
                           {c->changed, hp_read(v, "rekeyed(a) & anchor(a)")},
                           {c->disturbed, hp_read(v, "disturbed() | was_disturbed()")},
                           {s->order.was_disturbed, hp_constant(v, HP_FALSE)}};
    return HP_SEQUENCE(v, hp_do_update(v, changes, HP_COUNT(changes)), hp_do_coerce(v));
}
