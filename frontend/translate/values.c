/* The actions of the instructions that compute and test values. */
#include "core/notation.h"
#include "frontend/shape/characters.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/compare.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/rooms.h"
#include "frontend/shape/segments.h"
#include "frontend/shape/strings.h"
#include "frontend/translate/draft.h"
#include "frontend/translate/members.h"

/* Bits can be set in the offset for those of the address if the object is aligned. The result is
 * exact, so that a proof can find the way back to the start. */
static hp_action *retag(hp_draft *e, hp_holder pointer) {
    hp_shapes *s = e->s;
    hp_operand result = s->value.number;
    hp_action *change =
        HP_SEQUENCE(e->v,
                    hp_do_compute(e->v, result, e->i->op, HP_INT64, pointer.number,
                                  hp_holder_of(e, e->i->b).number),
                    hp_do_compute(e->v, result, HP_DISPLACE, HP_INT64, hp_int64(0), result));
    if (!pointer.target)
        return change;
    const hp_formula *unaligned =
        hp_read(e->v, "E(a) %s(a) & (!heap(a) | given(a) & !changed(a))", pointer.target->name);
    return hp_if(e->v, unaligned, hp_do_move(e->v, result, hp_literal(hp_any(HP_INT64))), change);
}

/* An object becomes an array of pointers when it is first subscripted or walked as one. */
static hp_action *make_array(hp_draft *e, hp_holder pointer) {
    hp_shapes *s = e->s;
    hp_action *make = HP_SEQUENCE(
        e->v, hp_do_assign(e->v, s->base.target, hp_targets_of(e, pointer)),
        hp_make_array(s, e->i->offset, e->i->span > 0 && !e->i->flexible ? e->i->span : 0));
    return hp_if_sure(e->v, pointer.number, HP_EQ, hp_int64(0), HP_INT64, make, NULL);
}

static bool finds_element(const hp_dimensions *size, const hp_instruction *i) {
    if (size->structs)
        return i->size == size->element.size && i->places == size->element.places;
    return size->segments && i->to_pointer;
}

static void translate_offset(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_holder pointer = hp_holder_of(e, i->a);
    hp_operand result = e->s->value.number;
    hp_action *move =
        hp_do_compute(e->v, result, i->op, HP_INT64, pointer.number, hp_holder_of(e, i->b).number);
    /* A null pointer stays recognisable: it keeps its value if it is only accessed through, and
     * otherwise stays exact while the result is small. */
    hp_action *displace = hp_do_compute(e->v, result, HP_DISPLACE, HP_INT64, pointer.number,
                                        hp_holder_of(e, i->b).number);
    hp_action *stay = hp_do_move(e->v, result, pointer.number);
    if (i->accessed)
        displace = hp_switch(e->v, pointer.number, &(int64_t){0}, &stay, 1, displace);
    if (i->op >= HP_BIT_AND && i->op <= HP_BIT_XOR)
        move = retag(e, pointer);
    else if (i->op != HP_DISPLACE)
        move = hp_if(e->v, hp_points(e->s, pointer), move, displace);
    if (i->op == HP_ADD && finds_element(&e->s->size, i))
        hp_add_step(e, make_array(e, pointer));
    if (i->span > 0 && !i->flexible)
        hp_add_step(e, hp_use_as_type(e->s, pointer, i->offset + i->span));
    hp_trust_offset(e);
    hp_add_step(e, move);
    hp_set_target(e, (hp_holder){pointer.target, result});
}

/* A difference between two objects could hide a reference, so no failing run may rest on one,
 * unless the outside gave them, and they may be one. */
static void translate_distance(hp_draft *e) {
    hp_vocab *v = e->v;
    hp_holder x = hp_holder_of(e, e->i->a);
    hp_holder y = hp_holder_of(e, e->i->b);
    hp_operand result = hp_holder_of(e, e->i->target).number;
    const hp_formula *same =
        hp_or(v, hp_exists(v, 0, hp_and(v, hp_targets_of(e, x), hp_targets_of(e, y))),
              hp_not(v, hp_or(v, hp_points(e->s, x), hp_points(e->s, y))));
    const hp_formula *ours = hp_exists(v, 0,
                                       hp_and(v, hp_or(v, hp_targets_of(e, x), hp_targets_of(e, y)),
                                              hp_read(v, "heap(a) & !given(a)")));
    hp_action *unknown = HP_SEQUENCE(v, hp_by_mode(v, NULL, hp_if(v, ours, hp_stop(v), NULL)),
                                     hp_do_move(v, result, hp_literal(hp_any(HP_INT64))));
    hp_add_step(e,
                hp_if(v, same, hp_do_compute(v, result, HP_SUBTRACT, HP_INT64, x.number, y.number),
                      unknown));
}

static void translate_address(hp_draft *e) {
    hp_vocab *v = e->v;
    hp_shapes *s = e->s;
    hp_operand result = hp_holder_of(e, e->i->target).number;
    hp_put(e, s->base, hp_holder_of(e, e->i->a));
    if (e->i->opcode == HP_IR_EXPOSE) {
        hp_action *hide =
            HP_SEQUENCE(v, hp_do_move(v, result, hp_literal(hp_any(HP_INT64))),
                        hp_is_result_used(e->i) ? hp_by_mode(v, NULL, hp_give_up(s)) : NULL);
        hp_add_step(e,
                    hp_if(v, hp_points(s, s->base), hide, hp_do_move(v, result, s->base.number)));
        return;
    }
    hp_add_step(e, hp_if_base(s, "!heap(a) | given(a) & !changed(a)",
                              hp_do_move(v, result, hp_literal(hp_range(HP_INT64, 0, HP_TAG_BITS))),
                              hp_do_compute(v, result, HP_BIT_AND, HP_INT64, s->base.number,
                                            hp_int64(HP_TAG_BITS))));
}

/* What depends on the contents of strings may be chosen if the first is open, and is no other. */
static hp_action *choose_by_contents(hp_draft *e, hp_action *input) {
    hp_vocab *v = e->v;
    hp_shapes *s = e->s;
    hp_actions steps = {0};
    for (unsigned k = e->i->values.count; k-- > 0;) {
        hp_holder string = hp_holder_of(e, e->i->values.items[k]);
        HP_PUSH(v->arena, steps,
                HP_SEQUENCE(v, hp_do_assign(v, s->base.target, hp_targets_of(e, string)),
                            hp_do_move(v, s->address, string.number),
                            hp_close_string(s, k ? NULL : input)));
    }
    return hp_sequence(v, steps.items, steps.count);
}

static hp_action *compare_with_literal(hp_draft *e, hp_operand order) {
    hp_shapes *s = e->s;
    hp_holder string = hp_holder_of(e, e->i->values.items[0]);
    return HP_SEQUENCE(
        e->v, hp_do_assign(e->v, s->base.target, hp_targets_of(e, string)),
        hp_do_move(e->v, s->base.number, string.number),
        hp_compare_characters(s, e->i->characters, e->i->size, e->i->relation, order));
}

static void translate_input(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_vocab *v = e->v;
    hp_operand target = hp_holder_of(e, i->target).number;
    hp_action *any = hp_do_move(v, target, hp_literal(i->a.number));
    hp_action *input = hp_do_input(v, target, i->b.kind ? i->b.number : i->a.number);
    if (i->values.count && e->t->options.search)
        input = HP_SEQUENCE(
            v, any, i->characters ? compare_with_literal(e, target) : choose_by_contents(e, input));
    hp_add_step(e, hp_by_mode(v, any, input));
}

/* For the reasoning on what a caller's contract could rule out. */
static hp_action *note_test(hp_draft *e, hp_operand x, hp_operand y) {
    hp_vocab *v = e->v;
    if (!e->t->entry->has_givens)
        return NULL;
    hp_operand copy = e->s->spare;
    hp_action *note = hp_do_note(v, HP_NOTE_TESTED, copy);
    hp_action *second =
        hp_if_kind(v, y, HP_EXACT, NULL, HP_SEQUENCE(v, hp_do_move(v, copy, y), note));
    hp_action *first = HP_SEQUENCE(v, hp_do_move(v, copy, x), note);
    return hp_by_mode(
        v, NULL, hp_if_kind(v, y, HP_SYMBOL, second, hp_if_kind(v, x, HP_EXACT, second, first)));
}

static void translate_assumption(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_holder x = hp_holder_of(e, i->a);
    hp_holder y = hp_holder_of(e, i->b);
    hp_operand site = hp_int64(((int64_t)i->function->index << 32) + (2LL * i->from) + i->holds);
    hp_action *guess = e->t->options.search ? hp_guess(e->s, site) : NULL;
    bool equality = i->relation == HP_EQ || i->relation == HP_NE;
    if (!i->a.pointer && !i->b.pointer) {
        hp_add_step(e, hp_if_compare_or_guess(e->v, x.number, i->relation, y.number, i->type, guess,
                                              note_test(e, x.number, y.number), hp_stop(e->v)));
    } else if (equality && hp_is_null(i->b)) {
        hp_add_step(e, hp_assume_null(e->s, x, i->relation, 0, guess));
    } else if (equality && hp_is_null(i->a)) {
        hp_add_step(e, hp_assume_null(e->s, y, i->relation, HP_SECOND_OPERAND, guess));
    } else {
        hp_put(e, e->s->base, x);
        hp_put(e, e->s->value, y);
        hp_add_step(e, hp_by_mode(e->v, NULL, hp_do_move(e->v, e->s->spare, site)));
        hp_add_step(e, hp_assume_pointers(e->s, i->relation));
    }
}

bool hp_translate_value(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_operand target = hp_holder_of(e, i->target).number;
    switch (i->opcode) {
    case HP_IR_COPY:
        hp_set_target(e, hp_holder_of(e, i->a));
        hp_add_step(e, hp_is_null(i->a) ? hp_do_note(e->v, HP_NOTE_NULL, target) : NULL);
        return true;
    case HP_IR_COMPUTE:
        hp_add_step(e, hp_do_compute(e->v, target, i->op, i->type, hp_holder_of(e, i->a).number,
                                     hp_holder_of(e, i->b).number));
        return true;
    case HP_IR_OFFSET:
        translate_offset(e);
        return true;
    case HP_IR_DISTANCE:
        translate_distance(e);
        return true;
    case HP_IR_TAG:
    case HP_IR_EXPOSE:
        translate_address(e);
        return true;
    case HP_IR_INPUT:
        translate_input(e);
        return true;
    case HP_IR_ASSUME:
        translate_assumption(e);
        return true;
    default:
        return false;
    }
}
