#include "frontend/shape/segments.h"

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cuts.h"
#include "frontend/shape/elements.h"
#include "frontend/shape/far_cells.h"
#include "frontend/shape/indexes.h"
#include "frontend/shape/links.h"
#include "frontend/shape/regions.h"

enum { SMALL_STRUCT = 128 }; /* in bytes */

/* Puts the slot at `address` into `cursor`, and what it points to into `target`. Each case takes
 * away links, which leaves the heaps that it stands for as they are. Coerce drops the others. */
static hp_action *open_slot(hp_shapes *s) {
    hp_action *known = hp_shared(s, "open_slot");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand content = hp_content_of(s, s->cursor);
    hp_change only = {s->segments.slot->edge, hp_read(v, "cursor(a) ? target(b) : slot(a,b)")};
    hp_action *keep_target = HP_SEQUENCE(v, hp_do_update(v, &only, 1), hp_do_coerce(v));
    hp_action *pointing =
        HP_SEQUENCE(v, hp_assign(s, s->pick, "1/2 & E(c) cursor(c) & slot(c,a)"),
                    hp_do_focus(v, hp_read(v, "pick(a)")), hp_assign(s, s->target, "pick(a)"),
                    hp_assign(s, s->pick, "0"),
                    hp_when(s, "E(a) target(a)", keep_target, hp_stop(v)), hp_pin(s));
    hp_action *unset = hp_when(
        s, "E(a) cursor(a) & raw(a)",
        HP_SEQUENCE(v, keep_target, hp_set_contents(s, true, false, hp_int64(0))), hp_stop(v));
    hp_action *empty = hp_is_flat(s)
                           ? hp_exclude(s, s->segments.raw, "cursor(a)")
                           : HP_SEQUENCE(v, keep_target, hp_set_contents(s, false, true, content));
    hp_action *bare = hp_when(s, "E(a) cursor(a) & bare(a)", empty, hp_stop(v));
    hp_action *found = hp_set_contents(s, false, false, content);
    hp_action *none = hp_choice(v, unset, bare);
    return hp_share(
        s, "open_slot",
        HP_SEQUENCE(v, hp_cut_before(s), hp_cut_after(s),
                    hp_include(s, s->segments.opened, "cursor(a)"), hp_assign(s, s->target, "0"),
                    s->size.indexes ? hp_find_listed(s, found, none)
                                    : hp_choice(v, HP_SEQUENCE(v, pointing, found), none)));
}

hp_action *hp_load_slot(hp_shapes *s) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *garbage = hp_choice(v, hp_do_move(v, s->value.number, hp_literal((hp_number){0})),
                                   hp_do_move(v, s->value.number, hp_literal(hp_any(HP_INT64))));
    return HP_SEQUENCE(v, open_slot(s), hp_assign(s, s->value.target, "target(a)"),
                       hp_when(s, "E(a) cursor(a) & raw(a)", garbage,
                               hp_do_move(v, s->value.number, hp_content_of(s, s->cursor))));
}

/* What the slot at `address` holds is forgotten. */
static hp_action *spoil_slot(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_cut_before(s), hp_cut_after(s),
                       hp_set_contents(s, true, false, hp_int64(0)));
}

hp_action *hp_store_slot(hp_shapes *s) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand number = s->value.number;
    /* The null of a failed allocation must join with any other. */
    hp_action *unmark =
        hp_if_kind(v, number, HP_MARKED,
                   hp_do_compute(v, number, HP_DISPLACE, HP_INT64, hp_int64(0), number), NULL);
    hp_action *describe =
        hp_if_kind(v, number, HP_BLANK, hp_set_contents(s, true, false, hp_int64(0)),
                   hp_if(v, hp_points(s, s->value), hp_set_contents(s, false, false, number),
                         hp_set_contents(s, false, true, number)));
    if (s->size.indexes)
        return HP_SEQUENCE(v, open_slot(s), unmark, describe, hp_list_value(s, spoil_slot(s)));
    return HP_SEQUENCE(v, open_slot(s), hp_include(s, s->old, "target(a)"),
                       hp_relink_slots(s, "cursor(a) ? value(b) : $(a,b)"), unmark, describe);
}

/* The links of the slots of `cursor` go to a segment that nothing leads to, for the collector. */
static hp_action *abandon(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *move = HP_SEQUENCE(
        v, hp_assign(s, s->target, "0"), hp_do_allocate(v, s->target),
        hp_include(s, s->pinned, "target(a)"), hp_include(s, s->old, "target(a)"),
        hp_relink_slots(s, "target(a) ? (E(c) cursor(c) & $(c,b)) : !cursor(a) & $(a,b)"),
        hp_assign(s, s->target, "0"));
    return hp_when(s, "may (E(a) cursor(a) & has_slot(a))", move, NULL);
}

hp_action *hp_clear_slots(hp_shapes *s) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *clear = HP_SEQUENCE(v, abandon(s), hp_set_contents(s, false, true, hp_int64(0)));
    hp_action *others = s->size.structs ? hp_write_bytes(s, NULL, HP_UNKNOWN_BYTES) : NULL;
    return HP_SEQUENCE(v, others, hp_doubt_places(s), hp_cut_before(s),
                       hp_seek(s, s->end, true, clear), hp_cut_after(s), clear);
}

static hp_action *forget_zeroes(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand blank = hp_literal((hp_number){0});
    return HP_SEQUENCE(v, hp_do_move(v, hp_start_of(s, s->base.target), blank),
                       hp_do_move(v, hp_limit_of(s, s->base.target), blank));
}

/* Until it is an array, an object keeps that stretch in the columns for its bounds. */
hp_action *hp_note_bytes(hp_shapes *s, bool zero) {
    if (!s->size.segments)
        return hp_note_far_bytes(s, zero);
    hp_vocab *v = s->vocab;
    hp_operand start = hp_start_of(s, s->base.target);
    hp_operand limit = hp_limit_of(s, s->base.target);
    hp_action *from_front = hp_if_sure(v, s->end, HP_GE, start, HP_INT64,
                                       hp_put_offset(s, start, s->end), forget_zeroes(s));
    hp_action *from_back = hp_if_sure(v, s->address, HP_LE, limit, HP_INT64,
                                      hp_put_offset(s, limit, s->address), forget_zeroes(s));
    hp_action *shrink =
        HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_MULTIPLY, HP_INT64, s->address, hp_int64(2)),
                    hp_if_sure(v, s->spare, HP_GE, limit, HP_INT64, from_back, from_front));
    shrink = hp_if_sure(v, s->end, HP_LE, start, HP_INT64, NULL,
                        hp_if_sure(v, s->address, HP_GE, limit, HP_INT64, NULL, shrink));
    if (s->size.broad) /* what is left of it in a small struct would only keep cases apart */
        shrink = hp_if_sure(v, hp_cell(s->size_column, s->base.target), HP_LE,
                            hp_int64(SMALL_STRUCT), HP_SIZE, forget_zeroes(s), shrink);
    hp_action *note =
        zero ? hp_if_sure(v, s->extent, HP_LE, hp_int64(2 * s->size.segments), HP_SIZE, NULL,
                          HP_SEQUENCE(v, hp_put_offset(s, start, s->address),
                                      hp_put_offset(s, limit, s->end)))
             : hp_if_kind(v, start, HP_BLANK, NULL, shrink);
    return hp_if_base(s, "array(a)", NULL, note);
}

hp_action *hp_make_array(hp_shapes *s, int64_t start, int64_t span) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand first = hp_start_of(s, s->base.target);
    hp_operand limit = hp_limit_of(s, s->base.target);
    hp_operand size = hp_cell(s->size_column, s->base.target);
    const hp_formula *linked = hp_constant(v, HP_FALSE);
    hp_actions blanks = {0};
    for (const hp_memory_cell *cell = s->size.cells; cell < s->size.cells + s->size.cell_count;
         cell++) {
        if (cell->offset + cell->size <= start || (span && cell->offset >= start + span))
            continue;
        linked = hp_or(v, linked, hp_holds_link(s, cell));
        HP_PUSH(v->arena, blanks, hp_set_cell(s, s->base.target, cell, HP_UNSET_BYTES));
    }
    hp_operand last = span ? hp_int64(start + span) : size;
    hp_action *raw = hp_set_contents(s, true, false, hp_int64(0));
    hp_action *make = HP_SEQUENCE(
        v, hp_assign(s, s->cursor, "base(a)"),
        hp_if_sure(v, first, HP_LE, hp_int64(start), HP_INT64,
                   hp_if_sure(v, limit, HP_GE, last, HP_INT64,
                              hp_set_contents(s, false, true, hp_int64(0)), raw),
                   raw),
        hp_sequence(v, blanks.items, blanks.count), hp_put_offset(s, first, hp_int64(start)),
        hp_put_offset(s, limit, last), hp_include(s, s->segments.array, "base(a)"));
    if (hp_is_flat(s)) /* its first size must join with those that it grows to */
        make = HP_SEQUENCE(v, make, hp_do_compute(v, size, HP_ADD, HP_SIZE, size, hp_int64(0)),
                           hp_include(s, s->buffer, "base(a)"));
    make = hp_if_sure(v, hp_int64(start), HP_LT, last, HP_INT64, make, NULL);
    make = hp_if_sure(v, last, HP_LE, size, HP_SIZE, make, NULL);
    return hp_if_base(s, "!array(a) & !dead(a) & !given(a) & !lent(a) & !vague(a) & !literal(a)",
                      hp_if(v, hp_possibly(v, linked), NULL, make), NULL);
}

/* All segments after `cursor`. */
static hp_action *abandon_rest(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_include(s, s->old, "follower(a)"),
                       hp_relink_rest(s, "!cursor(a) & rest(a,b)"));
}

/* The object in `cursor`, which has no links of an array any more, is an ordinary one again. */
static hp_action *unmake(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_set_contents(s, false, false, hp_literal((hp_number){0})),
                       hp_exclude(s, s->segments.array, "cursor(a)"),
                       hp_exclude(s, s->segments.stale, "cursor(a)"),
                       hp_exclude(s, s->indexes.filled, "cursor(a)"),
                       hp_exclude(s, s->segments.opened, "cursor(a)"),
                       hp_exclude(s, s->segments.vacant, "cursor(a)"));
}

hp_action *hp_drop_slots(hp_shapes *s) {
    if (!s->size.segments)
        return hp_drop_far_cells(s);
    hp_vocab *v = s->vocab;
    hp_action *drop = HP_SEQUENCE(v, hp_begin_at(s, "base(a)"), abandon(s), abandon_rest(s),
                                  hp_drop_places(s), unmake(s));
    return HP_SEQUENCE(v, hp_if_base(s, "array(a)", drop, NULL), forget_zeroes(s));
}

hp_action *hp_leave_slot(hp_shapes *s) {
    return s->size.indexes ? hp_unlist_base(s, spoil_slot(s)) : NULL;
}

hp_action *hp_move_slots(hp_shapes *s) {
    if (!s->size.segments)
        return hp_move_far_cells(s);
    hp_vocab *v = s->vocab;
    const hp_predicate *from = s->source.target;
    const hp_predicate *to = s->base.target;
    hp_operand limit = hp_limit_of(s, to);
    hp_action *take = HP_SEQUENCE(
        v, hp_relink_slots(s, "base(a) ? (E(c) source(c) & $(c,b)) : !source(a) & $(a,b)"),
        hp_relink_rest(s, "base(a) ? (E(c) source(c) & rest(c,b)) : !source(a) & rest(a,b)"),
        hp_set_flags(s, "base(a) ? (E(c) source(c) & $(c)) : $(a)"),
        hp_include(s, s->segments.array, "base(a)"), hp_move_places(s),
        hp_do_move(v, hp_content_of(s, to), hp_content_of(s, from)),
        hp_do_move(v, hp_start_of(s, to), hp_start_of(s, from)),
        hp_do_move(v, limit, hp_limit_of(s, from)), hp_assign(s, s->cursor, "source(a)"), unmake(s),
        hp_begin_at(s, "base(a)"));
    /* Widening makes up cases in which the last segment is empty. */
    hp_action *filled =
        hp_if_compare(v, hp_start_of(s, s->cursor), HP_LT, limit, HP_INT64, NULL, hp_stop(v));
    hp_action *grow = HP_SEQUENCE(v, hp_seek(s, limit, false, NULL), filled,
                                  hp_do_move(v, s->spare, limit), hp_insert_segment(s),
                                  hp_step_on(s), hp_set_contents(s, true, false, hp_int64(0)));
    hp_action *shrink = HP_SEQUENCE(v, hp_seek(s, s->end, true, NULL), hp_cut_after(s),
                                    hp_find_follower(s), abandon_rest(s));
    if (s->size.indexes)
        shrink = hp_if_sure(v, s->end, HP_EQ, limit, HP_INT64, NULL, hp_refuse_slots(s));
    shrink = hp_if_sure(v, hp_start_of(s, to), HP_LT, s->end, HP_INT64, shrink, hp_refuse_slots(s));
    hp_action *resize = HP_SEQUENCE(
        v,
        hp_if_aligned(s, limit,
                      hp_if_aligned(s, s->end,
                                    hp_if_compare(v, s->end, HP_GT, limit, HP_INT64, grow, shrink),
                                    hp_refuse_slots(s)),
                      hp_refuse_slots(s)),
        hp_put_offset(s, limit, s->end));
    resize = hp_if_sure(v, limit, HP_EQ, hp_cell(s->size_column, from), HP_INT64, resize,
                        hp_if_sure(v, limit, HP_LE, s->end, HP_INT64, NULL, hp_refuse_slots(s)));
    return hp_when(s, "E(a) source(a) & array(a)", HP_SEQUENCE(v, take, resize), NULL);
}
