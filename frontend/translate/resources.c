/* The actions for handles, and for the numbers that are descriptors. A slot that may hold one has a
 * predicate, as a pointer's has, which only the steps here set. */
#include "frontend/shape/resources.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/outside.h"
#include "frontend/translate/draft.h"
#include "frontend/translate/roles.h"

static const hp_predicate *shadow_of(const hp_draft *e, hp_value value) {
    return hp_may_be_descriptor(e->i->function, value) ? hp_slot_holder(e, value.slot).target
                                                       : NULL;
}

static hp_holder holder_of(const hp_draft *e, hp_value value) {
    return shadow_of(e, value) ? hp_slot_holder(e, value.slot) : hp_holder_of(e, value);
}

/* `from` may be NULL. */
static void set_shadow(hp_draft *e, hp_value slot, const hp_predicate *from) {
    const hp_predicate *shadow = shadow_of(e, slot);
    if (!shadow)
        return;
    hp_add_step(e, hp_include(e->s, e->s->old, hp_format(e->v->arena, "%s(a)", shadow->name)));
    hp_add_step(e, hp_do_assign(e->v, shadow, hp_targets_of(e, (hp_holder){.target = from})));
    e->drops = true;
}

static void let_escape(hp_draft *e, hp_value value) {
    const hp_predicate *shadow = shadow_of(e, value);
    if (shadow)
        hp_add_step(e, hp_by_mode(e->v, NULL,
                                  hp_include(e->s, e->s->escaped,
                                             hp_format(e->v->arena, "%s(a)", shadow->name))));
}

static void set_result(hp_draft *e, hp_operand number) {
    if (e->i->target.pointer) {
        hp_set_target(e, e->s->base);
        return;
    }
    hp_set_target(e, (hp_holder){NULL, number});
    set_shadow(e, e->i->target, e->s->base.target);
}

/* Once a number that is not followed has been closed, a new descriptor may be meant to replace it.
 */
static void translate_opening(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_action *open = hp_open_handle(s, i->target.pointer);
    hp_put(e, s->value, hp_holder_of(e, i->a));
    hp_add_step(e, i->target.pointer ? hp_or_failure(e, open) : open);
    if (!i->target.pointer && e->t->entry->module->closes_numbers)
        hp_add_step(e, hp_by_mode(e->v, NULL, hp_include(s, s->escaped, "base(a)")));
    set_result(e, hp_holder_of(e, i->c).number);
}

static void translate_mapping(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (i->opcode == HP_IR_ALLOCATE) {
        hp_put(e, s->value, hp_holder_of(e, i->a));
        hp_add_step(e, hp_map_pages(s, i->contents));
        hp_set_target(e, s->base);
        return;
    }
    hp_put(e, s->base, hp_holder_of(e, i->a));
    hp_put(e, s->value, hp_holder_of(e, i->c));
    hp_add_step(e, hp_unmap_pages(s));
    e->drops = true;
}

static void translate_sharing(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_put(e, s->base, holder_of(e, i->a));
    if (i->target.pointer) {
        hp_put(e, s->value, hp_holder_of(e, i->b));
        hp_add_step(e, hp_wrap_descriptor(s));
        hp_add_step(e, hp_do_move(e->v, s->base.number, hp_int64(0)));
    } else {
        hp_add_step(e, hp_exclude(s, s->base.target, "!heap(a)"));
    }
    set_result(e, hp_holder_of(e, i->b).number);
}

static void translate_use(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_put(e, s->base, holder_of(e, i->a));
    if (i->writes) {
        hp_add_step(e, hp_if_base(s, "dead(a)", hp_fail(s, HP_LENDS_DEAD, (hp_operand){0}), NULL));
        hp_add_step(e, hp_by_mode(e->v, hp_include(s, s->lent, "base(a) & !given(a)"), NULL));
        let_escape(e, i->a);
    } else if (i->may_fail) {
        hp_add_step(e, hp_by_mode(e->v, hp_use_descriptor(s),
                                  hp_if_base(s, "dead(a)", hp_stop(e->v), NULL)));
    } else {
        hp_add_step(e, hp_use_descriptor(s));
    }
}

static void translate_access(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_vocab *v = e->v;
    hp_operand number = s->value.number;
    hp_aim(e);
    if (i->opcode == HP_IR_STORE) {
        hp_put(e, s->value, holder_of(e, i->b));
        hp_add_step(e, hp_do_compute(v, number, HP_CONVERT, i->type, number, (hp_operand){0}));
        hp_store_value(e);
        return;
    }
    hp_add_step(e, hp_load_pointer(s, i->size));
    hp_add_step(e, hp_when(s, "E(a) value(a) & given(a) & !handle(a)",
                           hp_do_move(v, number, hp_literal(hp_any(i->type))), NULL));
    hp_add_step(e, hp_do_compute(v, hp_holder_of(e, i->target).number, HP_CONVERT, i->type, number,
                                 (hp_operand){0}));
    set_shadow(e, i->target, s->value.target);
}

static void pass_arguments(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    for (unsigned k = 0; k < i->values.count; k++) {
        hp_value value = i->values.items[k];
        if (k >= i->callee->parameters.count ||
            !hp_may_be_descriptor(i->callee, i->callee->parameters.items[k]))
            continue;
        hp_put(e, s->arguments[k], holder_of(e, value));
        if (i->function->written || !s->size.outside || e->t->entry->kind == HP_PROGRAM_START)
            continue;
        hp_add_step(e, hp_new_given(s, false, 0));
        hp_add_step(e, hp_assign(s, s->arguments[k].target, "value(a)"));
        hp_add_step(e, hp_assign(s, s->value.target, "0"));
    }
}

/* The start of a function that is analysed alone leaves a result where it is. */
static void take_result(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (i->target.pointer || i->target.kind == HP_NO_VALUE)
        return;
    set_shadow(e, i->target, s->result.target);
    hp_add_step(e, hp_include(s, s->old, "result(a)"));
    e->drops |= i->function->written || i->function->is_client;
}

/* These come before the instruction's own steps. */
static void follow_number(hp_draft *e) {
    const hp_instruction *i = e->i;
    if (i->opcode == HP_IR_CALL) {
        pass_arguments(e);
    } else if (i->opcode == HP_IR_PARAMETERS) {
        for (unsigned k = 0; k < i->values.count; k++)
            set_shadow(e, i->values.items[k], e->s->arguments[k].target);
    } else if (i->opcode == HP_IR_RESULT) {
        take_result(e);
    } else if (i->opcode == HP_IR_RETURN && shadow_of(e, i->a)) {
        hp_put(e, e->s->result, holder_of(e, i->a));
    } else if (i->descriptor) {
        set_shadow(e, i->target, shadow_of(e, i->a));
    } else if (i->opcode != HP_IR_ASSUME) {
        let_escape(e, i->a);
        let_escape(e, i->b);
        set_shadow(e, i->target, NULL);
    }
}

bool hp_translate_resource(hp_draft *e) {
    const hp_instruction *i = e->i;
    if (i->pages) {
        translate_mapping(e);
    } else if (i->opcode == HP_IR_ALLOCATE && i->handle) {
        translate_opening(e);
    } else if (i->opcode == HP_IR_FREE && i->handle) {
        hp_put(e, e->s->base, holder_of(e, i->a));
        hp_add_step(e, hp_close_handle(e->s, i->a.pointer));
        e->drops = true;
    } else if (i->opcode == HP_IR_SHARE_HANDLE) {
        translate_sharing(e);
    } else if (i->opcode == HP_IR_USE_DESCRIPTOR) {
        translate_use(e);
    } else if (i->descriptor && (i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE)) {
        translate_access(e);
    } else {
        if (e->s->size.handles)
            follow_number(e);
        return false;
    }
    return true;
}
