#include "frontend/translate/draft.h"

#include "frontend/shape/checks.h"

void hp_add_step(hp_draft *e, hp_action *step) {
    HP_PUSH(e->v->arena, e->steps, step);
}

hp_holder hp_slot_holder(const hp_draft *e, unsigned index) {
    const hp_slot *slot = &e->i->function->slots.items[index];
    return (hp_holder){slot->pointer ? e->s->variables[slot->pointer_index] : NULL,
                       hp_register(index)};
}

hp_holder hp_holder_of(const hp_draft *e, hp_value value) {
    if (value.kind == HP_SLOT_VALUE)
        return value.pointer ? hp_slot_holder(e, value.slot)
                             : (hp_holder){NULL, hp_register(value.slot)};
    if (value.kind == HP_GLOBAL_ADDRESS)
        return (hp_holder){e->t->globals[value.global->index], hp_int64(0)};
    return (hp_holder){NULL, hp_literal(value.number)};
}

const hp_formula *hp_targets_of(const hp_draft *e, hp_holder holder) {
    return holder.target ? hp_atom(e->v, holder.target, 0, 0) : hp_constant(e->v, HP_FALSE);
}

void hp_put(hp_draft *e, hp_holder to, hp_holder from) {
    if (to.target && from.target)
        hp_add_step(e, hp_do_assign(e->v, to.target, hp_targets_of(e, from)));
    if (to.number.kind != HP_LITERAL)
        hp_add_step(e, hp_do_move(e->v, to.number, from.number));
}

void hp_put_value(hp_draft *e, hp_holder to, hp_value value) {
    hp_put(e, to, hp_holder_of(e, value));
    if (hp_is_null(value))
        hp_add_step(e, hp_do_note(e->v, HP_NOTE_NULL, to.number));
}

static hp_action *overwrite(hp_draft *e, const hp_predicate *variable, const hp_formula *value) {
    hp_change changes[] = {
        {e->s->old, hp_or(e->v, hp_atom(e->v, e->s->old, 0, 0), hp_atom(e->v, variable, 0, 0))},
        {variable, value}};
    return hp_do_update(e->v, changes, 2);
}

/* A temporary is empty until it is given its value. */
void hp_set_target(hp_draft *e, hp_holder from) {
    hp_value target = e->i->target;
    hp_holder to = hp_holder_of(e, target);
    if (to.target && target.kind == HP_SLOT_VALUE &&
        e->i->function->slots.items[target.slot].name) {
        hp_add_step(e, overwrite(e, to.target, hp_targets_of(e, from)));
        e->drops = true;
        from.target = NULL;
    }
    hp_put(e, to, from);
}

hp_action *hp_clear(hp_draft *e, hp_holder holder, bool *drops) {
    hp_action *blank = hp_do_move(e->v, holder.number, hp_literal((hp_number){0}));
    if (!holder.target)
        return blank;
    *drops = true;
    return HP_SEQUENCE(e->v, overwrite(e, holder.target, hp_constant(e->v, HP_FALSE)), blank);
}
