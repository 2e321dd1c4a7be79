#include "frontend/shape/rooms.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/strings.h"

struct hp_rooms {
    unsigned typed_column, paired_column, mark_column, seen_column;
    hp_predicate *studied, *rewritten;
    hp_operand own_subscript; /* it is set once one may have been loaded from our own memory */
};

void hp_declare_rooms(hp_shapes *s) {
    if (!s->size.outside || !s->size.related) {
        hp_abbreviate(s->vocab, "studied", hp_constant(s->vocab, HP_FALSE));
        return;
    }
    s->rooms = HP_NEW(s->vocab->arena, struct hp_rooms);
    s->rooms->typed_column = hp_declare_column(s->vocab, "typed", 0);
    s->rooms->paired_column = hp_declare_column(s->vocab, "paired", 0);
    s->rooms->mark_column = hp_declare_column(s->vocab, "counter", 0);
    if (s->size.strings)
        s->rooms->seen_column = hp_declare_column(s->vocab, "seen", 0);
    s->rooms->studied = hp_declare(s->vocab, "studied", 1, 0);
    s->rooms->rewritten = hp_declare(s->vocab, "rewritten", 1, 0);
    s->rooms->own_subscript = hp_register(hp_declare_register(s->vocab, "own_subscript", HP_FRAME));
}

hp_action *hp_forget_room(hp_shapes *s, const hp_predicate *object) {
    if (!s->rooms)
        return NULL;
    hp_operand none = hp_literal(hp_range(HP_INT64, 0, 0));
    return HP_SEQUENCE(s->vocab,
                       hp_do_move(s->vocab, hp_cell(s->rooms->typed_column, object), none),
                       hp_do_move(s->vocab, hp_cell(s->rooms->paired_column, object), none),
                       hp_do_move(s->vocab, hp_cell(s->rooms->mark_column, object), none));
}

hp_action *hp_use_as_type(hp_shapes *s, hp_holder pointer, int64_t bytes) {
    if (!s->rooms || !pointer.target)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand room = hp_cell(s->rooms->typed_column, pointer.target);
    hp_action *set = hp_do_compute(v, room, HP_ADD, HP_INT64, pointer.number, hp_int64(bytes));
    return hp_if_single(v, pointer.number, hp_if_kind(v, room, HP_RANGE, set, NULL), NULL);
}

/* Where no object could have that many, the room is exact, and the assumption ends the run. */
hp_action *hp_pair_with_count(hp_shapes *s, const hp_predicate *object, hp_count count) {
    if (!s->rooms)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand room = hp_cell(s->rooms->paired_column, object);
    hp_operand stride = hp_int64(count.stride);
    hp_action *measure = HP_SEQUENCE(
        v, hp_do_compute(v, room, HP_MULTIPLY, HP_INT64, s->spare, stride),
        count.inclusive ? hp_do_compute(v, room, HP_ADD, HP_INT64, room, stride) : NULL);
    hp_operand mark = hp_literal(hp_range(HP_INT64, -(int64_t)count.mark, -(int64_t)count.mark));
    return HP_SEQUENCE(
        v, hp_do_move(v, hp_cell(s->rooms->mark_column, object), mark),
        hp_do_compute(v, s->spare, HP_CONVERT, count.type, count.number, (hp_operand){0}),
        hp_if_compare(v, s->spare, HP_GT, hp_int64(HP_LARGEST_OBJECT / count.stride),
                      (hp_number_type){HP_SIZE.bits, count.type.is_signed},
                      hp_do_move(v, room, hp_int64(0)), measure));
}

hp_action *hp_load_subscript(hp_shapes *s) {
    return hp_if_base(s, "must (given(a) & !rewritten(a))", NULL,
                      hp_do_move(s->vocab, s->rooms->own_subscript, hp_int64(1)));
}

/* A subscript whose value is known needs no assumption. */
hp_action *hp_trust_subscript(hp_shapes *s, hp_holder pointer, hp_operand bytes, int64_t size) {
    hp_vocab *v = s->vocab;
    hp_operand room = hp_cell(s->rooms->typed_column, pointer.target);
    hp_action *extend = hp_do_compute(v, room, HP_ADD, HP_INT64, bytes, hp_int64(size));
    hp_action *trust = HP_SEQUENCE(
        v, hp_assume(s, HP_ASSUMES_SUBSCRIPT, (hp_operand){0}),
        hp_if_compare(v, bytes, HP_GE, hp_int64(0), HP_INT64, NULL, hp_stop(v)),
        hp_if_compare(v, bytes, HP_LE, hp_int64(HP_LARGEST_OBJECT), HP_INT64, extend, hp_stop(v)));
    trust = hp_if_sure(v, pointer.number, HP_EQ, hp_int64(0), HP_INT64,
                       hp_if_single(v, bytes, NULL, trust), NULL);
    trust = hp_if_kind(v, hp_cell(s->size_column, pointer.target), HP_BLANK, trust, NULL);
    return hp_if_kind(v, s->rooms->own_subscript, HP_BLANK,
                      hp_if_kind(v, room, HP_RANGE, trust, NULL), NULL);
}

hp_action *hp_study(hp_shapes *s) {
    return s->rooms ? hp_include(s, s->rooms->studied, "base(a) & given(a)") : NULL;
}

hp_action *hp_rewrite(hp_shapes *s, const hp_formula *which) {
    hp_vocab *v = s->vocab;
    which = hp_and(v, which, hp_read(v, "given(a)"));
    hp_change marks[] = {{s->rooms->rewritten, hp_or(v, hp_read(v, "rewritten(a)"), which)},
                         {s->rooms->studied, hp_or(v, hp_read(v, "studied(a)"), which)}};
    return hp_do_update(v, marks, HP_COUNT(marks));
}

hp_action *hp_if_as_given(hp_shapes *s, const hp_predicate *object, hp_action *then) {
    const hp_formula *intact =
        hp_read(s->vocab, "must (E(a) %s(a) & given(a) & !rewritten(a))", object->name);
    return hp_if(s->vocab, intact, then, NULL);
}

hp_operand hp_seen_nul(const hp_shapes *s, const hp_predicate *object) {
    return hp_cell(s->rooms->seen_column, object);
}

hp_action *hp_if_in_room(hp_shapes *s, hp_action *otherwise) {
    if (!s->rooms)
        return otherwise;
    hp_vocab *v = s->vocab;
    const hp_predicate *object = s->base.target;
    hp_operand mark = hp_cell(s->rooms->mark_column, object);
    hp_operand room = hp_cell(s->rooms->paired_column, object);
    hp_action *test = hp_if_kind(v, room, HP_EXACT, hp_fail(s, HP_ASSUMES_COUNT, mark),
                                 hp_if_sure(v, s->end, HP_LE, room, HP_INT64,
                                            hp_assume(s, HP_ASSUMES_COUNT, mark), otherwise));
    test = hp_if_sure(v, mark, HP_LT, hp_int64(0), HP_INT64, hp_if_single(v, mark, test, otherwise),
                      otherwise);
    otherwise = hp_if_kind(v, room, HP_EXACT, test, otherwise);
    /* The code itself has shown a capacity to be one, while any integer may follow a string. */
    hp_action *in_string = hp_if_in_string(s, test);
    test = hp_if_sure(v, mark, HP_LE, hp_int64(-HP_FIRST_CAPACITY), HP_INT64, test, in_string);
    test =
        hp_if_sure(v, s->end, HP_LE, hp_cell(s->rooms->typed_column, object), HP_INT64, NULL, test);
    /* These show that the end has not wrapped. */
    test = hp_if_sure(v, s->end, HP_LE, hp_int64(INT64_MAX), HP_SIZE, test, otherwise);
    test = hp_if_sure(v, s->extent, HP_LE, s->end, HP_SIZE, test, otherwise);
    return hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64, test, otherwise);
}
