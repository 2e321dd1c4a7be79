#include "frontend/shape/resources.h"

#include "frontend/shape/checks.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/outside.h"

enum { LAST_STANDARD_DESCRIPTOR = 2 };

hp_action *hp_open_handle(hp_shapes *s, bool stream) {
    return HP_SEQUENCE(s->vocab, hp_new_object(s, HP_ON_HEAP, HP_UNKNOWN_BYTES),
                       hp_include(s, s->handle, "base(a)"),
                       stream ? hp_include(s, s->stream, "base(a)") : NULL);
}

static hp_action *assume_open(hp_shapes *s) {
    return hp_assume(s, HP_ASSUMES_OPEN, (hp_operand){0});
}

/* A negative one makes the call fail, which harms nothing. */
static hp_action *trust_number(hp_shapes *s) {
    return hp_if_sure(s->vocab, s->base.number, HP_LE, hp_int64(LAST_STANDARD_DESCRIPTOR), HP_INT64,
                      NULL, assume_open(s));
}

static hp_action *check_descriptor(hp_shapes *s, hp_action *then) {
    hp_action *closed = hp_fail(s, HP_USE_AFTER_CLOSE, hp_identity(s));
    hp_action *object = hp_if_base(
        s, "vague(a) | aliased(a) & spoiled()", hp_fail(s, HP_UNKNOWN_POINTER, s->base.number),
        hp_if_base(s, "dead(a)", closed,
                   HP_SEQUENCE(s->vocab, hp_if_base(s, "given(a)", assume_open(s), NULL), then)));
    return hp_when(s, "E(a) base(a)", object, trust_number(s));
}

hp_action *hp_use_descriptor(hp_shapes *s) {
    return check_descriptor(s, NULL);
}

hp_action *hp_close_handle(hp_shapes *s, bool stream) {
    hp_action *refuse = hp_fail(s, HP_NO_MODEL, (hp_operand){0});
    hp_action *close = HP_SEQUENCE(s->vocab, hp_include(s, s->handle, "base(a)"), hp_end_handle(s));
    if (!stream)
        return check_descriptor(s, hp_if_base(s, "stream(a)", refuse, close));
    return HP_SEQUENCE(s->vocab, hp_check_object(s),
                       hp_if_base(s, "given(a) & heap(a)", assume_open(s), NULL),
                       hp_if_base(s, "stream(a) | given(a)", close, refuse));
}

hp_action *hp_map_pages(hp_shapes *s, hp_contents contents) {
    hp_vocab *v = s->vocab;
    hp_action *some = hp_if_compare_or_guess(v, s->value.number, HP_NE, hp_int64(0), HP_SIZE, NULL,
                                             NULL, hp_stop(v));
    return HP_SEQUENCE(v, some, hp_new_object(s, HP_ON_HEAP, contents),
                       hp_include(s, s->handle, "base(a)"));
}

/* Where the lengths may differ, a proof rests on the assumption that they do not. */
hp_action *hp_unmap_pages(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand size = hp_cell(s->size_column, s->base.target);
    hp_action *refuse = hp_fail(s, HP_NO_MODEL, (hp_operand){0});
    hp_action *end = hp_end_handle(s);
    hp_action *whole =
        hp_by_mode(v, hp_if_sure(v, s->value.number, HP_NE, size, HP_SIZE, refuse, end),
                   hp_if_sure(v, s->value.number, HP_EQ, size, HP_SIZE, end, refuse));
    whole = hp_if_sure(
        v, s->base.number, HP_EQ, hp_int64(0), HP_INT64,
        HP_SEQUENCE(v, hp_check_object(s), hp_if_base(s, "handle(a) & !stream(a)", whole, refuse)),
        refuse);
    hp_action *none = hp_if_kind(v, s->base.number, HP_BLANK, hp_check_object(s),
                                 hp_if_kind(v, s->base.number, HP_RANGE, hp_check_object(s),
                                            hp_by_mode(v, NULL, hp_stop(v))));
    return hp_when(s, "E(a) base(a)", hp_if_base(s, "given(a) & !handle(a)", NULL, whole), none);
}

hp_action *hp_wrap_descriptor(hp_shapes *s) {
    hp_action *wrap = HP_SEQUENCE(
        s->vocab, hp_include(s, s->stream, "base(a)"),
        hp_if_base(s, "given(a)", NULL,
                   hp_do_move(s->vocab, hp_cell(s->size_column, s->base.target), s->value.number)));
    return hp_when(s, "E(a) base(a)", wrap, hp_open_handle(s, true));
}
