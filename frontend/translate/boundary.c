/* The actions of the instructions that stand for code and memory outside the program. */
#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/rooms.h"
#include "frontend/translate/draft.h"

/* The start's pointers are the caller's, and carry their parameter's number in `offset`. Any other
 * comes from unseen code. */
static void translate_given(hp_draft *e) {
    hp_shapes *s = e->s;
    hp_add_step(e, hp_new_given(s, e->i->may_fail, e->i->offset));
    if (e->i->function->written)
        hp_add_step(e, hp_by_mode(e->v, NULL, hp_include(s, s->lent, "value(a)")));
    hp_set_target(e, s->value);
}

bool hp_translate_outside(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_vocab *v = e->v;
    switch (i->opcode) {
    case HP_IR_OUTSIDE:
        translate_given(e);
        return true;
    case HP_IR_PAIR:
        hp_add_step(e, hp_pair_with_count(s, hp_holder_of(e, i->a).target,
                                          (hp_count){hp_holder_of(e, i->b).number, i->type, i->size,
                                                     .mark = (unsigned)i->offset}));
        return true;
    case HP_IR_LEND:
        hp_put(e, s->base, hp_holder_of(e, i->a));
        hp_add_step(e, hp_lend(s, i->writes));
        return true;
    case HP_IR_DISOWN:
        hp_put(e, s->base, hp_holder_of(e, i->a));
        hp_add_step(e, hp_give_up(s));
        return true;
    case HP_IR_UNSEEN:
        hp_add_step(e, hp_run_unseen(s, e->t->exposed));
        return true;
    case HP_IR_CALLABLE:
        hp_put(e, s->base, hp_holder_of(e, i->a));
        hp_add_step(e, hp_check_callable(s));
        return true;
    case HP_IR_SUPPOSE:
        hp_add_step(e, hp_by_mode(v, hp_do_alarm(v, HP_ASSUMES_TEXT, (hp_operand){0}), hp_stop(v)));
        return true;
    case HP_IR_IN_PROOF:
        hp_add_step(e,
                    i->holds ? hp_by_mode(v, NULL, hp_stop(v)) : hp_by_mode(v, hp_stop(v), NULL));
        return true;
    default:
        return false;
    }
}
