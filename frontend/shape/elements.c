#include "frontend/shape/elements.h"

#include "frontend/shape/checks.h"
#include "frontend/shape/cuts.h"
#include "frontend/shape/far_cells.h"

hp_action *hp_refuse_slots(hp_shapes *s) {
    return hp_fail(s, HP_POINTER_AS_BYTES, s->address);
}

/* Sets `spare` to the place of `offset` within its element of `base`. */
static hp_action *find_place(hp_shapes *s, hp_operand offset) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(
        v,
        hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, offset, hp_start_of(s, s->base.target)),
        hp_do_compute(v, s->spare, HP_REMAINDER, HP_INT64, s->spare,
                      hp_int64(s->size.element.size)));
}

static hp_action *if_spare(hp_shapes *s, hp_relation relation, int64_t n, hp_action *then,
                           hp_action *otherwise) {
    return hp_if_sure(s->vocab, s->spare, relation, hp_int64(n), HP_INT64, then, otherwise);
}

hp_action *hp_if_aligned(hp_shapes *s, hp_operand offset, hp_action *then, hp_action *otherwise) {
    return HP_SEQUENCE(s->vocab, find_place(s, offset), if_spare(s, HP_EQ, 0, then, otherwise));
}

static hp_action *shift(hp_shapes *s, hp_operand offset, int64_t bytes) {
    return bytes ? hp_do_compute(s->vocab, offset, HP_ADD, HP_INT64, offset, hp_int64(bytes))
                 : NULL;
}

/* Whether the access, whose place is in `spare`, starts at `first` or later and ends by `past`. */
static hp_action *if_between(hp_shapes *s, int64_t first, int64_t past, hp_action *then,
                             hp_action *otherwise) {
    hp_vocab *v = s->vocab;
    hp_action *ends =
        HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, s->spare, s->address),
                    hp_do_compute(v, s->spare, HP_ADD, HP_INT64, s->spare, s->end),
                    if_spare(s, HP_LE, past, then, hp_refuse_slots(s)));
    return first < past ? if_spare(s, HP_GE, first, ends, otherwise) : otherwise;
}

/* For an access to a part of a struct. The slot of a pointer takes in the other members up to the
 * next one, and the first slot also those before it, so that the slots fill the array. */
static hp_action *if_member(hp_shapes *s, hp_action *inside, hp_action *beside) {
    hp_vocab *v = s->vocab;
    hp_element element = s->size.element;
    int64_t width = s->size.segments;
    hp_action *test = if_between(s, 0, (int64_t)hp_lowest(element.places) * HP_PLACE_UNIT, beside,
                                 hp_refuse_slots(s));
    for (uint64_t rest = element.places; rest; rest &= rest - 1) {
        int64_t place = (int64_t)hp_lowest(rest) * HP_PLACE_UNIT;
        uint64_t later = rest & (rest - 1);
        int64_t next = later ? (int64_t)hp_lowest(later) * HP_PLACE_UNIT : element.size;
        int64_t before = rest == element.places ? place : 0;
        int64_t after = next - place - width;
        if (after < 0) /* two pointers of a packed union overlap */
            return hp_refuse_slots(s);
        hp_action *slot =
            HP_SEQUENCE(v, shift(s, s->address, -before), shift(s, s->end, after), inside,
                        shift(s, s->address, before), shift(s, s->end, -after));
        slot = HP_SEQUENCE(
            v, hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, s->end, s->address),
            if_spare(s, HP_EQ, width, inside ? slot : hp_refuse_slots(s), hp_refuse_slots(s)));
        test = if_between(s, place + width, next, beside, if_spare(s, HP_EQ, place, slot, test));
    }
    return HP_SEQUENCE(v, find_place(s, s->address), test);
}

hp_action *hp_if_slots(hp_shapes *s, hp_action *inside, hp_action *otherwise) {
    if (!s->size.segments)
        return HP_SEQUENCE(s->vocab, hp_avoid_far_cells(s, false), otherwise);
    hp_vocab *v = s->vocab;
    hp_operand start = hp_start_of(s, s->base.target);
    hp_operand limit = hp_limit_of(s, s->base.target);
    hp_action *some = hp_if_compare(v, s->address, HP_LT, s->end, HP_INT64, inside, NULL);
    hp_action *part = s->size.structs ? if_member(s, inside, otherwise) : hp_refuse_slots(s);
    hp_action *whole =
        inside ? hp_if_aligned(s, s->address, hp_if_aligned(s, s->end, some, part), part) : part;
    whole = hp_if_sure(v, s->address, HP_GE, start, HP_INT64,
                       hp_if_sure(v, s->end, HP_LE, limit, HP_INT64, whole, hp_refuse_slots(s)),
                       hp_refuse_slots(s));
    hp_action *test =
        hp_if_sure(v, s->end, HP_LE, start, HP_INT64, otherwise,
                   hp_if_sure(v, s->address, HP_GE, limit, HP_INT64, otherwise, whole));
    return hp_if_base(s, "array(a)", test, otherwise);
}
