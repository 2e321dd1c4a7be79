#include "frontend/shape/rooms.h"

#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/strings.h"

struct hp_rooms {
    unsigned typed_column, paired_column;
};

void hp_declare_rooms(hp_shapes *s) {
    if (!s->size.outside || !s->size.related)
        return;
    s->rooms = HP_NEW(s->vocab->arena, struct hp_rooms);
    s->rooms->typed_column = hp_declare_column(s->vocab, "typed", 0);
    s->rooms->paired_column = hp_declare_column(s->vocab, "paired", 0);
}

hp_action *hp_forget_room(hp_shapes *s, const hp_predicate *object) {
    if (!s->rooms)
        return NULL;
    hp_operand none = hp_literal(hp_range(HP_INT64, 0, 0));
    return HP_SEQUENCE(s->vocab,
                       hp_do_move(s->vocab, hp_cell(s->rooms->typed_column, object), none),
                       hp_do_move(s->vocab, hp_cell(s->rooms->paired_column, object), none));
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
hp_action *hp_pair_with_count(hp_shapes *s, const hp_predicate *object, hp_operand count,
                              hp_number_type type, int64_t stride) {
    if (!s->rooms)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand room = hp_cell(s->rooms->paired_column, object);
    return hp_if_compare(v, count, HP_GT, hp_int64(HP_LARGEST_OBJECT / stride),
                         (hp_number_type){HP_SIZE.bits, type.is_signed},
                         hp_do_move(v, room, hp_int64(0)),
                         hp_do_compute(v, room, HP_MULTIPLY, HP_INT64, count, hp_int64(stride)));
}

hp_action *hp_if_in_room(hp_shapes *s, hp_action *otherwise) {
    if (!s->rooms)
        return otherwise;
    hp_vocab *v = s->vocab;
    const hp_predicate *object = s->base.target;
    hp_operand mark = hp_cell(s->type_column, object);
    hp_operand room = hp_cell(s->rooms->paired_column, object);
    hp_action *test = hp_if_kind(v, room, HP_EXACT, hp_fail(s, HP_ASSUMES_COUNT, mark),
                                 hp_if_sure(v, s->end, HP_LE, room, HP_INT64,
                                            hp_assume(s, HP_ASSUMES_COUNT, mark), otherwise));
    test = hp_if_sure(v, mark, HP_LT, hp_int64(0), HP_INT64, hp_if_single(v, mark, test, otherwise),
                      otherwise);
    otherwise = hp_if_kind(v, room, HP_EXACT, test, otherwise);
    test = hp_if_sure(v, s->end, HP_LE, hp_cell(s->rooms->typed_column, object), HP_INT64, NULL,
                      hp_if_in_string(s, test));
    /* These show that the end has not wrapped. */
    test = hp_if_sure(v, s->end, HP_LE, hp_int64(INT64_MAX), HP_SIZE, test, otherwise);
    test = hp_if_sure(v, s->extent, HP_LE, s->end, HP_SIZE, test, otherwise);
    return hp_if_sure(v, s->address, HP_GE, hp_int64(0), HP_INT64, test, otherwise);
}
