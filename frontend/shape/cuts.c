#include "frontend/shape/cuts.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"

hp_operand hp_start_of(const hp_shapes *s, const hp_predicate *segment) {
    return hp_cell(s->segments.start_column, segment);
}

hp_operand hp_content_of(const hp_shapes *s, const hp_predicate *segment) {
    return hp_cell(s->segments.cells[0].column, segment);
}

hp_operand hp_limit_of(const hp_shapes *s, const hp_predicate *array) {
    return hp_cell(s->segments.limit_column, array);
}

hp_action *hp_put_offset(hp_shapes *s, hp_operand to, hp_operand from) {
    return hp_do_compute(s->vocab, to, HP_ADD, HP_INT64, from, hp_int64(0));
}

bool hp_is_flat(const hp_shapes *s) {
    return s->size.indexes && s->size.broad;
}

hp_action *hp_find_follower(hp_shapes *s) {
    return hp_assign(s, s->segments.follower, "E(b) cursor(b) & rest(b,a)");
}

hp_action *hp_step_on(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->cursor, "follower(a)"), hp_find_follower(s));
}

hp_action *hp_begin_at(hp_shapes *s, const char *array) {
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->cursor, array), hp_find_follower(s));
}

hp_action *hp_relink_slots(hp_shapes *s, const char *pattern) {
    hp_vocab *v = s->vocab;
    const hp_link *slot = s->segments.slot;
    hp_change changes[] = {{slot->edge, hp_for_name(s, slot->edge->name, pattern)},
                           {slot->via, hp_for_name(s, slot->via->name, pattern)}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

hp_action *hp_relink_rest(hp_shapes *s, const char *value) {
    hp_vocab *v = s->vocab;
    const hp_formula *f = hp_read(v, "%s", value);
    hp_change changes[] = {{s->segments.rest->edge, f}, {s->segments.rest->via, f}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

hp_action *hp_set_flags(hp_shapes *s, const char *pattern) {
    hp_change changes[] = {{s->segments.raw, hp_for_name(s, "raw", pattern)},
                           {s->segments.bare, hp_for_name(s, "bare", pattern)},
                           {s->indexes.filled, hp_for_name(s, "filled", pattern)}};
    return hp_do_update(s->vocab, changes, HP_COUNT(changes) - !s->size.indexes);
}

hp_action *hp_set_contents(hp_shapes *s, bool raw, bool bare, hp_operand number) {
    hp_vocab *v = s->vocab;
    hp_change changes[] = {
        {s->segments.raw, hp_read(v, "cursor(a) ? %d : raw(a)", raw)},
        {s->segments.bare, hp_read(v, "cursor(a) ? %d : bare(a)", bare)},
        {s->indexes.filled, hp_read(v, "cursor(a) ? %d : filled(a)", !raw && !bare)}};
    return HP_SEQUENCE(v, hp_do_update(v, changes, HP_COUNT(changes) - !s->size.indexes),
                       hp_do_move(v, hp_content_of(s, s->cursor), number));
}

hp_action *hp_insert_segment(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_predicate *made = s->segments.follower;
    return HP_SEQUENCE(
        v, hp_assign(s, made, "0"), hp_do_allocate(v, made),
        hp_include(s, s->pinned, "follower(a)"), hp_include(s, s->segments.segment, "follower(a)"),
        hp_relink_rest(
            s, "cursor(a) ? follower(b) : follower(a) ? (E(c) cursor(c) & rest(c,b)) : rest(a,b)"),
        hp_set_flags(s, "follower(a) ? (E(c) cursor(c) & $(c)) : $(a)"),
        hp_do_move(v, hp_content_of(s, made), hp_content_of(s, s->cursor)),
        hp_put_offset(s, hp_start_of(s, made), s->spare));
}

/* Cuts `cursor` at `spare`. Its region is divided as when an object in it is pinned. */
static hp_action *split(hp_shapes *s) {
    hp_action *known = hp_shared(s, "split_segment");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_action *divide =
        HP_SEQUENCE(v, hp_assign(s, s->chosen, "E(c) cursor(c) & via_slot(c,a)"),
                    hp_assign(s, s->segments.slot->part, "cursor(a) | follower(a)"),
                    hp_relink_slots(s, "part_slot(a) ? 1/2 & E(c) cursor(c) & $(c,b) : $(a,b)"),
                    hp_do_coerce(v), hp_do_focus(v, hp_read(v, "part_slot(a) & via_slot(a,b)")),
                    hp_assign(s, s->chosen, "0"), hp_assign(s, s->segments.slot->part, "0"));
    return hp_share(s, "split_segment",
                    HP_SEQUENCE(v, hp_insert_segment(s),
                                hp_when(s, "may (E(a) cursor(a) & has_slot(a))", divide, NULL)));
}

hp_action *hp_seek(hp_shapes *s, hp_operand offset, bool strictly, hp_action *passed) {
    hp_vocab *v = s->vocab;
    hp_action *further = hp_fail(s, HP_UNTRACKED_CELL, s->address);
    for (unsigned i = 0; i <= HP_MOST_SEGMENTS; i++)
        further = hp_when(s, "E(a) follower(a)",
                          hp_if_compare(v, hp_start_of(s, s->segments.follower),
                                        strictly ? HP_LT : HP_LE, offset, HP_INT64,
                                        HP_SEQUENCE(v, passed, hp_step_on(s), further), NULL),
                          NULL);
    return further;
}

hp_action *hp_cut_before(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *cut = HP_SEQUENCE(v, hp_do_move(v, s->spare, s->address), split(s), hp_step_on(s));
    return HP_SEQUENCE(
        v, hp_begin_at(s, "base(a)"), hp_seek(s, s->address, false, NULL),
        hp_if_compare(v, hp_start_of(s, s->cursor), HP_LT, s->address, HP_INT64, cut, NULL));
}

hp_action *hp_cut_after(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *cut = HP_SEQUENCE(v, hp_do_move(v, s->spare, s->end), split(s));
    return hp_when(
        s, "E(a) follower(a)",
        hp_if_compare(v, s->end, HP_LT, hp_start_of(s, s->segments.follower), HP_INT64, cut, NULL),
        hp_if_compare(v, s->end, HP_LT, hp_limit_of(s, s->base.target), HP_INT64, cut, NULL));
}
