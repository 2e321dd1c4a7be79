/* The actions of the instructions with which a client looks at its handles. */
#include "core/notation.h"
#include "frontend/translate/draft.h"

/* Over variable 0: the globals that can change, or the rest. */
static const hp_formula *globals_of(const hp_draft *e, bool constant) {
    const hp_footprint *all = &e->t->entry->footprint;
    const hp_formula *some = hp_constant(e->v, HP_FALSE);
    for (unsigned k = 0; k < all->globals.count; k++)
        if (all->globals.items[k]->constant == constant)
            some = hp_or(e->v, some, hp_atom(e->v, e->s->globals[k], 0, 0));
    return some;
}

/* Sets `set` to the objects in `from`, and those that they lead to. */
static void spread(hp_draft *e, const hp_predicate *set, const hp_formula *from) {
    const hp_formula *step = hp_read(e->v, "under(s,t) | along(s,t) | link(s,t)");
    hp_add_step(e, hp_do_assign(e->v, set, from));
    hp_add_step(e, hp_do_assign(e->v, set,
                                hp_or(e->v, hp_atom(e->v, set, 0, 0),
                                      hp_reached_from(e->s, set->name, step))));
}

/* Over variable 0: the objects that make the answer yes. */
static const hp_formula *witnesses(hp_draft *e) {
    hp_vocab *v = e->v;
    const hp_formula *handle = hp_targets_of(e, hp_holder_of(e, e->i->a));
    if (e->i->opcode == HP_IR_IS_LIVE)
        return hp_and(v, handle, hp_read(v, "!dead(a)"));
    const hp_formula *others = globals_of(e, false);
    for (unsigned k = 0; k < e->i->values.count; k++)
        others = hp_or(v, others, hp_targets_of(e, hp_holder_of(e, e->i->values.items[k])));
    spread(e, e->s->source.target, others);
    if (e->i->opcode == HP_IR_IS_REACHED)
        return hp_and(v, handle, hp_read(v, "source(a)"));
    spread(e, e->s->base.target, handle);
    return hp_and(v, hp_read(v, "base(a) & source(a) & !dead(a) & !literal(a)"),
                  hp_not(v, globals_of(e, true)));
}

bool hp_translate_handle(hp_draft *e) {
    hp_vocab *v = e->v;
    hp_operand count = e->s->spare;
    switch (e->i->opcode) {
    case HP_IR_IS_LIVE:
    case HP_IR_IS_REACHED:
    case HP_IR_IS_SHARED: {
        const hp_formula *answer = hp_exists(v, 0, witnesses(e));
        hp_add_step(e, hp_if(v, e->i->holds ? answer : hp_not(v, answer), NULL, hp_stop(v)));
        return true;
    }
    case HP_IR_TAKE_STOCK:
        hp_add_step(e,
                    hp_do_count(v, count, hp_read(v, "heap(a) & !dead(a) & !given(a) & !root(a)")));
        hp_add_step(e, hp_do_alarm(v, HP_CALL_ENDS, count));
        hp_add_step(e, hp_do_note(v, HP_NOTE_STOCK, count));
        return true;
    default:
        return false;
    }
}
