#include "frontend/translate/keys.h"

#include <limits.h>

#include "frontend/shape/checks.h"
#include "frontend/shape/order.h"

enum { MOST_CHOICES = 2 };

static bool is_number_slot(hp_value value) {
    return value.kind == HP_SLOT_VALUE && !value.pointer;
}

static const hp_instruction *before(const hp_instruction *i) {
    for (unsigned k = 0; k < i->function->code.count; k++)
        if (i->function->code.items[k]->to == i->from)
            return i->function->code.items[k];
    return NULL;
}

static bool holds_keys(const hp_keys *keys, hp_number_type type) {
    return hp_fits(hp_any(keys->load->type), type);
}

static bool is_of_key_type(const hp_keys *keys, const hp_instruction *i) {
    return i->type.bits == keys->load->type.bits && i->type.is_signed == keys->load->type.is_signed;
}

static bool is_copy(const hp_keys *keys, const hp_instruction *i) {
    return i->opcode == HP_IR_COPY ||
           (i->opcode == HP_IR_COMPUTE && i->op == HP_CONVERT && holds_keys(keys, i->type));
}

typedef struct {
    hp_keys *keys;
    unsigned *counts; /* by function */
    bool *returns;    /* by function: its result is one */
    bool grown;
} spread;

static bool is_held(const hp_keys *keys, const hp_function *f, hp_value value) {
    return is_number_slot(value) && keys->holders[f->index][value.slot] != HP_NO_KEY;
}

static void hold(spread *s, const hp_function *f, hp_value value) {
    if (!is_number_slot(value) || is_held(s->keys, f, value))
        return;
    s->keys->holders[f->index][value.slot] = (uint16_t)s->counts[f->index]++;
    if (s->counts[f->index] > s->keys->count)
        s->keys->count = s->counts[f->index];
    s->grown = true;
}

static void tie(spread *s, const hp_function *f, hp_value x, const hp_function *g, hp_value y) {
    if (is_held(s->keys, f, x) || is_held(s->keys, g, y)) {
        hold(s, f, x);
        hold(s, g, y);
    }
}

static void tie_result(spread *s, const hp_function *callee, const hp_function *f, hp_value x) {
    if (s->returns[callee->index])
        hold(s, f, x);
    else if (is_held(s->keys, f, x))
        s->grown = s->returns[callee->index] = true;
}

static void spread_over(spread *s, const hp_instruction *i) {
    const hp_function *f = i->function;
    const hp_instruction *call = i->opcode == HP_IR_RESULT ? before(i) : NULL;
    if ((i->opcode == HP_IR_LOAD || i->opcode == HP_IR_STORE) && i->member == s->keys->load->member)
        hold(s, f, i->opcode == HP_IR_LOAD ? i->target : i->b);
    else if (is_copy(s->keys, i))
        tie(s, f, i->target, f, i->a);
    else if (i->opcode == HP_IR_ASSUME)
        tie(s, f, i->a, f, i->b);
    else if (i->opcode == HP_IR_RETURN)
        tie_result(s, f, f, i->a);
    else if (call && call->callee)
        tie_result(s, call->callee, f, i->target);
    for (unsigned k = 0; i->callee && s->keys->holders[i->callee->index] && k < i->values.count &&
                         k < i->callee->parameters.count;
         k++)
        tie(s, f, i->values.items[k], i->callee, i->callee->parameters.items[k]);
}

static const hp_keys *keys_of(hp_arena *arena, const hp_entry *entry, const hp_instruction *load) {
    unsigned total = entry->module->functions.count;
    hp_functions all = entry->footprint.functions;
    spread s = {HP_NEW(arena, hp_keys), HP_NEW_ARRAY(arena, unsigned, total),
                HP_NEW_ARRAY(arena, bool, total), true};
    *s.keys = (hp_keys){load, HP_NEW_ARRAY(arena, uint16_t *, total), 0};
    for (unsigned f = 0; f < all.count; f++) {
        uint16_t *holders = HP_NEW_ARRAY(arena, uint16_t, all.items[f]->slots.count + 1);
        for (unsigned slot = 0; slot < all.items[f]->slots.count; slot++)
            holders[slot] = HP_NO_KEY;
        s.keys->holders[all.items[f]->index] = holders;
    }
    while (s.grown) {
        s.grown = false;
        for (unsigned f = 0; f < all.count; f++)
            for (unsigned k = 0; k < all.items[f]->code.count; k++)
                spread_over(&s, all.items[f]->code.items[k]);
    }
    return s.keys;
}

static bool compares(const hp_keys *keys, const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->opcode == HP_IR_ASSUME && is_held(keys, function, i->a) &&
            is_held(keys, function, i->b))
            return true;
    }
    return false;
}

static void add_choices(hp_arena *arena, const hp_entry *entry, const hp_function *function,
                        bool *tried, hp_key_choices *found) {
    for (unsigned k = 0; k < function->code.count && found->count < MOST_CHOICES; k++) {
        const hp_instruction *i = function->code.items[k];
        if (i->opcode != HP_IR_LOAD || !is_number_slot(i->target) || !i->member->name ||
            i->type.bits != i->size * CHAR_BIT || tried[i->member->index])
            continue;
        tried[i->member->index] = true;
        const hp_keys *keys = keys_of(arena, entry, i);
        bool compared = false;
        for (unsigned f = 0; f < entry->footprint.functions.count; f++)
            compared |= compares(keys, entry->footprint.functions.items[f]);
        if (compared)
            HP_PUSH(arena, *found, keys);
    }
}

hp_key_choices hp_find_keys(hp_arena *arena, const hp_entry *entry, const hp_function *function) {
    hp_key_choices found = {0};
    bool *tried = HP_NEW_ARRAY(arena, bool, entry->module->members.count);
    add_choices(arena, entry, function, tried, &found);
    for (unsigned f = 0; f < entry->footprint.functions.count && !found.count; f++)
        add_choices(arena, entry, entry->footprint.functions.items[f], tried, &found);
    return found;
}

/* NULL if it holds no key. */
static const hp_predicate *holder_of(const hp_draft *e, hp_value value) {
    const hp_keys *keys = e->t->options.keys;
    return is_held(keys, e->i->function, value)
               ? e->s->order.variables[keys->holders[e->i->function->index][value.slot]]
               : NULL;
}

/* Runs `exact` if the access is one of the key itself, and `other` unless it is surely beside it.
 */
static hp_action *by_address(const hp_draft *e, hp_action *exact, hp_action *other) {
    hp_shapes *s = e->s;
    const hp_instruction *key = e->t->options.keys->load;
    hp_operand first = hp_int64(key->offset);
    hp_action *near =
        hp_if_sure(e->v, s->end, HP_LE, first, HP_INT64, NULL,
                   hp_if_sure(e->v, s->address, HP_GE, hp_int64(key->offset + key->size), HP_INT64,
                              NULL, other));
    bool alike = e->i->opcode != HP_IR_FILL && e->i->size == key->size &&
                 is_of_key_type(e->t->options.keys, e->i);
    return alike ? hp_if_sure(e->v, s->address, HP_EQ, first, HP_INT64, exact, near) : near;
}

static void translate_writes(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (i->opcode != HP_IR_STORE && i->opcode != HP_IR_FILL && i->opcode != HP_IR_MOVE &&
        i->opcode != HP_IR_LEND)
        return;
    hp_action *forget =
        hp_store_key(s, i->opcode == HP_IR_MOVE ? s->destination.target : s->base.target, NULL);
    if (i->opcode == HP_IR_MOVE || i->opcode == HP_IR_LEND)
        hp_add_step(e, forget);
    else
        hp_add_step(e, by_address(e, hp_store_key(s, s->base.target, holder_of(e, i->b)), forget));
}

static void translate_target(hp_draft *e, const hp_predicate *target) {
    const hp_instruction *i = e->i;
    const hp_keys *keys = e->t->options.keys;
    hp_shapes *s = e->s;
    bool fits = i->opcode == HP_IR_INPUT ? hp_fits(i->a.number, keys->load->type)
                                         : i->opcode == HP_IR_COMPUTE && is_of_key_type(keys, i);
    if (is_copy(keys, i) && holder_of(e, i->a))
        hp_add_step(e, hp_copy_key(s, target, holder_of(e, i->a)));
    else if (i->opcode == HP_IR_RESULT)
        hp_add_step(e, hp_copy_key(s, target, s->order.result));
    else
        hp_add_step(e, fits ? hp_new_key(s, target) : hp_drop_key(s, target));
    if (i->opcode == HP_IR_LOAD)
        hp_add_step(e, by_address(e, hp_load_key(s, target), NULL));
}

static void drop_all(hp_draft *e, hp_indices slots) {
    for (unsigned k = 0; k < slots.count; k++) {
        const hp_predicate *holder =
            holder_of(e, (hp_value){HP_SLOT_VALUE, .slot = slots.items[k]});
        if (holder)
            hp_add_step(e, hp_drop_key(e->s, holder));
    }
}

static void translate_values(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    for (unsigned k = 0; k < i->values.count; k++) {
        const hp_predicate *holder = holder_of(e, i->values.items[k]);
        if (holder && i->opcode == HP_IR_CALL)
            hp_add_step(e, hp_copy_key(s, s->order.arguments[k], holder));
        else if (holder && i->opcode == HP_IR_PARAMETERS)
            hp_add_step(e, hp_copy_key(s, holder, s->order.arguments[k]));
        else if (holder && i->opcode == HP_IR_END_SCOPE)
            hp_add_step(e, hp_drop_key(s, holder));
    }
    for (unsigned k = 0; i->opcode == HP_IR_PARAMETERS && k < s->size.arguments; k++)
        hp_add_step(e, hp_drop_key(s, s->order.arguments[k]));
}

/* An argument is held until its call returns, which relates the callee's keys to the caller's. */
void hp_translate_keys(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (!s->size.ordered)
        return;
    const hp_predicate *a = holder_of(e, i->a);
    const hp_predicate *b = holder_of(e, i->b);
    const hp_predicate *target = holder_of(e, i->target);
    if (i->opcode == HP_IR_ASSUME && a && b && holds_keys(e->t->options.keys, i->type))
        hp_add_step(e, hp_assume_order(s, a, i->relation, b));
    if (i->opcode == HP_IR_RETURN && a)
        hp_add_step(e, HP_SEQUENCE(e->v, hp_copy_key(s, s->order.result, a),
                                   hp_assign(s, s->program.comparison.disturbed, "1")));
    if (i->opcode == HP_IR_RESULT && before(i))
        drop_all(e, before(i)->dead);
    translate_writes(e);
    translate_values(e);
    if (target)
        translate_target(e, target);
    if (i->opcode == HP_IR_RESULT)
        hp_add_step(e, hp_drop_key(s, s->order.result));
    if (i->opcode == HP_IR_CALL)
        hp_add_step(e, hp_order_before_call(s));
    else
        drop_all(e, i->dead);
}
