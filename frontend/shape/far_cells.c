#include "frontend/shape/far_cells.h"

#include "frontend/shape/checks.h"

static hp_operand start_of(const hp_shapes *s, const hp_predicate *node) {
    return hp_cell(s->segments.start_column, node);
}

static hp_operand limit_of(const hp_shapes *s, const hp_predicate *node) {
    return hp_cell(s->segments.limit_column, node);
}

static hp_operand content_of(const hp_shapes *s, const hp_predicate *node) {
    return hp_cell(s->segments.cells[0].column, node);
}

static hp_action *if_sure(hp_shapes *s, hp_operand a, hp_relation relation, hp_operand b,
                          hp_action *then, hp_action *otherwise) {
    return hp_if_sure(s->vocab, a, relation, b, HP_INT64, then, otherwise);
}

static hp_action *set_bounds(hp_shapes *s, const hp_predicate *node, hp_operand start,
                             hp_operand limit) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(v, hp_do_move(v, start_of(s, node), start),
                       hp_do_move(v, limit_of(s, node), limit));
}

static hp_action *forget_zeroes(hp_shapes *s) {
    hp_operand blank = hp_literal((hp_number){0});
    return set_bounds(s, s->base.target, blank, blank);
}

static hp_action *if_within(hp_shapes *s, const hp_predicate *node, hp_action *then,
                            hp_action *otherwise) {
    return if_sure(s, s->address, HP_GE, start_of(s, node),
                   if_sure(s, s->end, HP_LE, limit_of(s, node), then, otherwise), otherwise);
}

static hp_action *if_overlapping(hp_shapes *s, const hp_predicate *node, hp_action *then) {
    return if_sure(s, s->end, HP_LE, start_of(s, node), NULL,
                   if_sure(s, s->address, HP_GE, limit_of(s, node), NULL, then));
}

/* Runs `step` with each far cell of `base` in `cursor`. */
static hp_action *for_each_cell(hp_shapes *s, hp_action *step) {
    return hp_if_base(s, "has_slot(a)",
                      HP_SEQUENCE(s->vocab, hp_assign(s, s->queue, "E(b) base(b) & slot(b,a)"),
                                  hp_each(s->vocab, s->queue, s->cursor, step)),
                      NULL);
}

/* The collector removes it, and finds what that loses. */
static hp_action *drop_cursor(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_include(s, s->old, "cursor(a)"),
                       hp_assign(s, s->segments.slot->edge, "slot(a,b) & !cursor(b)"));
}

hp_action *hp_if_far_place(hp_shapes *s, hp_action *then, hp_action *otherwise) {
    if (!s->size.far_cells)
        return otherwise;
    hp_vocab *v = s->vocab;
    hp_operand size = hp_int64(s->size.far_cells);
    hp_action *aligned =
        HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_REMAINDER, HP_INT64, s->address, size),
                    if_sure(s, s->spare, HP_EQ, hp_int64(0), then, otherwise));
    aligned = if_sure(s, s->extent, HP_EQ, size, hp_if_single(v, s->address, aligned, otherwise),
                      otherwise);
    return hp_if_base(s, "!given(a) & !lent(a)", aligned, otherwise);
}

hp_action *hp_load_far(hp_shapes *s, hp_action *otherwise) {
    if (!s->size.far_cells)
        return otherwise;
    hp_vocab *v = s->vocab;
    const hp_predicate *found = s->segments.follower;
    hp_action *read = HP_SEQUENCE(v, hp_assign(s, s->value.target, "E(b) follower(b) & rest(b,a)"),
                                  hp_do_move(v, s->value.number, content_of(s, found)));
    hp_action *zero =
        if_within(s, s->base.target, hp_do_move(v, s->value.number, hp_int64(0)), otherwise);
    hp_action *find = if_within(s, s->cursor, hp_assign(s, found, "cursor(a)"), NULL);
    return hp_if_far_place(
        s, HP_SEQUENCE(v, for_each_cell(s, find), hp_when(s, "E(a) follower(a)", read, zero)),
        otherwise);
}

/* A cell or a far cell comes before the stretch, so it may cover any pointer. */
hp_action *hp_extend_zeroes(hp_shapes *s) {
    if (!s->size.far_cells)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand start = start_of(s, s->base.target);
    hp_operand limit = limit_of(s, s->base.target);
    hp_action *extend =
        if_sure(s, s->address, HP_EQ, limit, hp_do_move(v, limit, s->end),
                if_sure(s, s->end, HP_EQ, start, hp_do_move(v, start, s->address), NULL));
    return hp_if_kind(v, start, HP_BLANK, set_bounds(s, s->base.target, s->address, s->end),
                      extend);
}

hp_action *hp_store_far(hp_shapes *s, hp_action *otherwise) {
    if (!s->size.far_cells)
        return otherwise;
    hp_vocab *v = s->vocab;
    const hp_predicate *made = s->segments.follower;
    hp_action *make = HP_SEQUENCE(
        v, hp_do_allocate(v, made), hp_include(s, s->pinned, "follower(a)"),
        hp_include(s, s->segments.segment, "follower(a)"), set_bounds(s, made, s->address, s->end),
        hp_do_move(v, content_of(s, made), s->value.number),
        hp_assign(s, s->segments.slot->edge, "slot(a,b) | base(a) & follower(b)"),
        hp_assign(s, s->segments.rest->edge, "rest(a,b) | follower(a) & value(b)"));
    hp_action *null = if_within(s, s->base.target, NULL, make);
    /* The null of a failed allocation is marked, and must stay so. */
    null = hp_if_kind(v, s->value.number, HP_EXACT,
                      if_sure(s, s->value.number, HP_EQ, hp_int64(0), null, make), make);
    return hp_if_far_place(
        s, HP_SEQUENCE(v, hp_avoid_far_cells(s, true), hp_when(s, "E(a) value(a)", make, null)),
        otherwise);
}

hp_action *hp_avoid_far_cells(hp_shapes *s, bool cleared) {
    if (!s->size.far_cells)
        return NULL;
    hp_action *touch = hp_fail(s, HP_POINTER_AS_BYTES, s->address);
    if (cleared)
        touch = if_sure(s, s->address, HP_LE, start_of(s, s->cursor),
                        if_sure(s, s->end, HP_GE, limit_of(s, s->cursor), drop_cursor(s), touch),
                        touch);
    return for_each_cell(s, if_overlapping(s, s->cursor, touch));
}

hp_action *hp_note_far_bytes(hp_shapes *s, bool zero) {
    if (!s->size.far_cells)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_predicate *object = s->base.target;
    hp_operand start = start_of(s, object);
    hp_operand limit = limit_of(s, object);
    if (zero)
        return if_within(s, object, NULL,
                         if_sure(s, s->extent, HP_GT, hp_int64(s->size.far_cells),
                                 set_bounds(s, object, s->address, s->end), NULL));
    /* The longer part stays. */
    hp_action *shrink =
        HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_ADD, HP_INT64, start, limit),
                    hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, s->spare, s->address),
                    if_sure(s, s->end, HP_LE, s->spare, hp_do_move(v, start, s->end),
                            hp_do_move(v, limit, s->address)));
    hp_operand bounds[] = {start, limit, s->address, s->end};
    for (unsigned i = 0; i < HP_COUNT(bounds); i++)
        shrink = hp_if_single(v, bounds[i], shrink, forget_zeroes(s));
    return hp_if_kind(v, start, HP_BLANK, NULL, if_overlapping(s, object, shrink));
}

hp_action *hp_drop_far_cells(hp_shapes *s) {
    if (!s->size.far_cells)
        return NULL;
    return HP_SEQUENCE(s->vocab, for_each_cell(s, drop_cursor(s)), forget_zeroes(s));
}

hp_action *hp_move_far_cells(hp_shapes *s) {
    if (!s->size.far_cells)
        return NULL;
    hp_vocab *v = s->vocab;
    const hp_predicate *from = s->source.target;
    hp_action *cut_off = if_sure(s, start_of(s, s->cursor), HP_GE, s->end, drop_cursor(s),
                                 hp_fail(s, HP_POINTER_AS_BYTES, s->address));
    return HP_SEQUENCE(
        v,
        hp_assign(s, s->segments.slot->edge,
                  "base(a) ? (E(c) source(c) & slot(c,b)) : !source(a) & slot(a,b)"),
        for_each_cell(s, if_sure(s, limit_of(s, s->cursor), HP_LE, s->end, NULL, cut_off)),
        if_sure(s, limit_of(s, from), HP_LE, s->end,
                set_bounds(s, s->base.target, start_of(s, from), limit_of(s, from)), NULL));
}
