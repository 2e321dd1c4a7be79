#include "frontend/lower/subscripts.h"

/* What a slot was last set from, in the order of the code. */
typedef struct {
    hp_instruction *from; /* a load, or the parameters; or NULL */
    unsigned parameter;   /* the slot of that */
    bool plain;           /* it has only been converted, copied and scaled since */
} origin;

typedef struct {
    const hp_function *function;
    origin *slots;
    unsigned *writes; /* by slot */
    bool *examined;   /* by the slot of a parameter */
} scan;

static origin origin_of(const scan *s, hp_value value) {
    return value.kind == HP_SLOT_VALUE && !value.pointer ? s->slots[value.slot] : (origin){0};
}

static void examine(scan *s, hp_value value) {
    origin o = origin_of(s, value);
    if (o.from && o.from->opcode == HP_IR_LOAD)
        o.from->examined = true;
    else if (o.from)
        s->examined[o.parameter] = true;
}

/* A number has one origin, so the other of a sum is taken to be examined. */
static origin computed_by(scan *s, const hp_instruction *i) {
    origin result = origin_of(s, i->a);
    if (result.from)
        examine(s, i->b);
    else
        result = origin_of(s, i->b);
    result.plain &= i->op == HP_CONVERT || (i->op == HP_MULTIPLY && hp_is_known(i->b));
    return result;
}

static void note_subscript(const scan *s, hp_instruction *i) {
    origin o = origin_of(s, i->b);
    bool plain = o.plain && i->picks && i->op == HP_ADD && i->size > 0 && i->span <= 0 &&
                 !i->flexible && (o.from->opcode == HP_IR_LOAD || !s->examined[o.parameter]);
    i->subscript = plain ? o.from : NULL;
}

static origin visit(scan *s, hp_instruction *i) {
    switch (i->opcode) {
    case HP_IR_PARAMETERS:
        for (const hp_value *p = i->values.items; p != i->values.items + i->values.count; p++)
            if (p->kind == HP_SLOT_VALUE)
                s->slots[p->slot] = (origin){i, p->slot, !s->writes[p->slot]};
        break;
    case HP_IR_LOAD:
        if (i->member->name || (i->a.kind == HP_GLOBAL_ADDRESS && i->size == i->a.global->size))
            return (origin){i, 0, true};
        break;
    case HP_IR_COPY:
        return origin_of(s, i->a);
    case HP_IR_COMPUTE:
        return computed_by(s, i);
    case HP_IR_OFFSET:
        note_subscript(s, i);
        break;
    case HP_IR_ASSUME:
    case HP_IR_RETURN:
    case HP_IR_CALL:
        examine(s, i->a);
        examine(s, i->b);
        for (unsigned k = 0; k < i->values.count; k++)
            examine(s, i->values.items[k]);
        break;
    default:
        break;
    }
    return (origin){0};
}

static void pass(scan *s) {
    for (unsigned k = 0; k < s->function->code.count; k++) {
        hp_instruction *i = s->function->code.items[k];
        origin result = visit(s, i);
        if (i->target.kind != HP_SLOT_VALUE)
            continue;
        /* A temporary is copied to where two ways lead to one value. */
        const hp_slot *slot = &s->function->slots.items[i->target.slot];
        result.plain &= slot->name ? s->writes[i->target.slot] == 1 : i->opcode != HP_IR_COPY;
        s->slots[i->target.slot] = result;
    }
}

void hp_find_plain_subscripts(hp_module *module) {
    hp_arena *arena = hp_arena_new();
    for (unsigned f = 0; f < module->functions.count; f++) {
        const hp_function *function = module->functions.items[f];
        unsigned count = function->slots.count;
        scan s = {function, HP_NEW_ARRAY(arena, origin, count),
                  HP_NEW_ARRAY(arena, unsigned, count), HP_NEW_ARRAY(arena, bool, count)};
        for (unsigned k = 0; k < function->code.count; k++)
            if (function->code.items[k]->target.kind == HP_SLOT_VALUE)
                s.writes[function->code.items[k]->target.slot]++;
        pass(&s);
        pass(&s); /* for the tests that come after a subscript */
    }
    hp_arena_delete(arena);
}
