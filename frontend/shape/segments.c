#include "frontend/shape/segments.h"

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/far_cells.h"
#include "frontend/shape/indexes.h"
#include "frontend/shape/links.h"
#include "frontend/shape/regions.h"

/* The segment that a step works on is in `cursor`, and the one after it in `follower`. */
static hp_operand start_of(const hp_shapes *s, const hp_predicate *segment) {
    return hp_cell(s->segments.start_column, segment);
}

static hp_operand content_of(const hp_shapes *s, const hp_predicate *segment) {
    return hp_cell(s->segments.cells[0].column, segment);
}

static hp_operand limit_of(const hp_shapes *s, const hp_predicate *array) {
    return hp_cell(s->segments.limit_column, array);
}

/* A sum is never exact, so no offset takes part in a name. */
static hp_action *put_offset(hp_shapes *s, hp_operand to, hp_operand from) {
    return hp_do_compute(s->vocab, to, HP_ADD, HP_INT64, from, hp_int64(0));
}

static bool is_flat(const hp_shapes *s) {
    return s->size.indexes && s->size.broad;
}

static hp_action *refuse(hp_shapes *s) {
    return hp_fail(s, HP_POINTER_AS_BYTES, s->address);
}

static hp_action *find_follower(hp_shapes *s) {
    return hp_assign(s, s->segments.follower, "E(b) cursor(b) & rest(b,a)");
}

static hp_action *step_on(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->cursor, "follower(a)"), find_follower(s));
}

static hp_action *begin_at(hp_shapes *s, const char *array) {
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->cursor, array), find_follower(s));
}

hp_action *hp_relink_slots(hp_shapes *s, const char *pattern) {
    hp_vocab *v = s->vocab;
    const hp_link *slot = s->segments.slot;
    hp_change changes[] = {{slot->edge, hp_for_name(s, slot->edge->name, pattern)},
                           {slot->via, hp_for_name(s, slot->via->name, pattern)}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

/* Segments are pinned, so the region of the link between two is only its end. */
static hp_action *relink_rest(hp_shapes *s, const char *value) {
    hp_vocab *v = s->vocab;
    const hp_formula *f = hp_read(v, "%s", value);
    hp_change changes[] = {{s->segments.rest->edge, f}, {s->segments.rest->via, f}};
    return hp_do_update(v, changes, HP_COUNT(changes));
}

static hp_action *set_flags(hp_shapes *s, const char *pattern) {
    hp_change changes[] = {{s->segments.raw, hp_for_name(s, "raw", pattern)},
                           {s->segments.bare, hp_for_name(s, "bare", pattern)},
                           {s->indexes.filled, hp_for_name(s, "filled", pattern)}};
    return hp_do_update(s->vocab, changes, HP_COUNT(changes) - !s->size.indexes);
}

static hp_action *set_contents(hp_shapes *s, bool raw, bool bare, hp_operand number) {
    hp_vocab *v = s->vocab;
    hp_change changes[] = {
        {s->segments.raw, hp_read(v, "cursor(a) ? %d : raw(a)", raw)},
        {s->segments.bare, hp_read(v, "cursor(a) ? %d : bare(a)", bare)},
        {s->indexes.filled, hp_read(v, "cursor(a) ? %d : filled(a)", !raw && !bare)}};
    return HP_SEQUENCE(v, hp_do_update(v, changes, HP_COUNT(changes) - !s->size.indexes),
                       hp_do_move(v, content_of(s, s->cursor), number));
}

/* A new follower, which starts at `spare`. It has the flags of `cursor`, and no links to objects.
 */
static hp_action *insert_segment(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const hp_predicate *made = s->segments.follower;
    return HP_SEQUENCE(
        v, hp_assign(s, made, "0"), hp_do_allocate(v, made),
        hp_include(s, s->pinned, "follower(a)"), hp_include(s, s->segments.segment, "follower(a)"),
        relink_rest(
            s, "cursor(a) ? follower(b) : follower(a) ? (E(c) cursor(c) & rest(c,b)) : rest(a,b)"),
        set_flags(s, "follower(a) ? (E(c) cursor(c) & $(c)) : $(a)"),
        hp_do_move(v, content_of(s, made), content_of(s, s->cursor)),
        put_offset(s, start_of(s, made), s->spare));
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
                    HP_SEQUENCE(v, insert_segment(s),
                                hp_when(s, "may (E(a) cursor(a) & has_slot(a))", divide, NULL)));
}

/* Moves `cursor` on to the last segment that starts at or before `offset`, doing `passed` to those
 * before it. With `strictly`, it must start before. */
static hp_action *seek(hp_shapes *s, hp_operand offset, bool strictly, hp_action *passed) {
    hp_vocab *v = s->vocab;
    hp_action *further = hp_fail(s, HP_UNTRACKED_CELL, s->address);
    for (unsigned i = 0; i <= HP_MOST_SEGMENTS; i++)
        further = hp_when(s, "E(a) follower(a)",
                          hp_if_compare(v, start_of(s, s->segments.follower),
                                        strictly ? HP_LT : HP_LE, offset, HP_INT64,
                                        HP_SEQUENCE(v, passed, step_on(s), further), NULL),
                          NULL);
    return further;
}

/* Afterwards `cursor` starts at `address`. */
static hp_action *cut_before(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *cut = HP_SEQUENCE(v, hp_do_move(v, s->spare, s->address), split(s), step_on(s));
    return HP_SEQUENCE(
        v, begin_at(s, "base(a)"), seek(s, s->address, false, NULL),
        hp_if_compare(v, start_of(s, s->cursor), HP_LT, s->address, HP_INT64, cut, NULL));
}

/* `cursor` holds the byte before `end`, and afterwards it ends there. */
static hp_action *cut_after(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *cut = HP_SEQUENCE(v, hp_do_move(v, s->spare, s->end), split(s));
    return hp_when(
        s, "E(a) follower(a)",
        hp_if_compare(v, s->end, HP_LT, start_of(s, s->segments.follower), HP_INT64, cut, NULL),
        hp_if_compare(v, s->end, HP_LT, limit_of(s, s->base.target), HP_INT64, cut, NULL));
}

/* Puts the slot at `address` into `cursor`, and what it points to into `target`. Each case takes
 * away links, which leaves the heaps that it stands for as they are. Coerce drops the others. */
static hp_action *open_slot(hp_shapes *s) {
    hp_action *known = hp_shared(s, "open_slot");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_operand content = content_of(s, s->cursor);
    hp_change only = {s->segments.slot->edge, hp_read(v, "cursor(a) ? target(b) : slot(a,b)")};
    hp_action *keep_target = HP_SEQUENCE(v, hp_do_update(v, &only, 1), hp_do_coerce(v));
    hp_action *pointing =
        HP_SEQUENCE(v, hp_assign(s, s->pick, "1/2 & E(c) cursor(c) & slot(c,a)"),
                    hp_do_focus(v, hp_read(v, "pick(a)")), hp_assign(s, s->target, "pick(a)"),
                    hp_assign(s, s->pick, "0"),
                    hp_when(s, "E(a) target(a)", keep_target, hp_stop(v)), hp_pin(s));
    hp_action *unset =
        hp_when(s, "E(a) cursor(a) & raw(a)",
                HP_SEQUENCE(v, keep_target, set_contents(s, true, false, hp_int64(0))), hp_stop(v));
    hp_action *empty = is_flat(s)
                           ? hp_exclude(s, s->segments.raw, "cursor(a)")
                           : HP_SEQUENCE(v, keep_target, set_contents(s, false, true, content));
    hp_action *bare = hp_when(s, "E(a) cursor(a) & bare(a)", empty, hp_stop(v));
    hp_action *found = set_contents(s, false, false, content);
    hp_action *none = hp_choice(v, unset, bare);
    return hp_share(
        s, "open_slot",
        HP_SEQUENCE(v, cut_before(s), cut_after(s), hp_include(s, s->segments.opened, "cursor(a)"),
                    hp_assign(s, s->target, "0"),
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
                               hp_do_move(v, s->value.number, content_of(s, s->cursor))));
}

/* What the slot at `address` holds is forgotten. */
static hp_action *spoil_slot(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, cut_before(s), cut_after(s),
                       set_contents(s, true, false, hp_int64(0)));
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
        hp_if_kind(v, number, HP_BLANK, set_contents(s, true, false, hp_int64(0)),
                   hp_if(v, hp_points(s, s->value), set_contents(s, false, false, number),
                         set_contents(s, false, true, number)));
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
    hp_action *clear = HP_SEQUENCE(v, abandon(s), set_contents(s, false, true, hp_int64(0)));
    return HP_SEQUENCE(v, hp_doubt_places(s), cut_before(s), seek(s, s->end, true, clear),
                       cut_after(s), clear);
}

/* Whether `offset` lies between two slots of `base`. */
static hp_action *if_aligned(hp_shapes *s, hp_operand offset, hp_action *then) {
    hp_vocab *v = s->vocab;
    return HP_SEQUENCE(
        v, hp_do_compute(v, s->spare, HP_SUBTRACT, HP_INT64, offset, start_of(s, s->base.target)),
        hp_do_compute(v, s->spare, HP_REMAINDER, HP_INT64, s->spare, hp_int64(s->size.segments)),
        hp_if_sure(v, s->spare, HP_EQ, hp_int64(0), HP_INT64, then, refuse(s)));
}

hp_action *hp_if_slots(hp_shapes *s, hp_action *inside, hp_action *otherwise) {
    if (!s->size.segments)
        return HP_SEQUENCE(s->vocab, hp_avoid_far_cells(s, false), otherwise);
    hp_vocab *v = s->vocab;
    hp_operand start = start_of(s, s->base.target);
    hp_operand limit = limit_of(s, s->base.target);
    hp_action *some = hp_if_compare(v, s->address, HP_LT, s->end, HP_INT64, inside, NULL);
    hp_action *whole = inside ? if_aligned(s, s->address, if_aligned(s, s->end, some)) : refuse(s);
    whole = hp_if_sure(v, s->address, HP_GE, start, HP_INT64,
                       hp_if_sure(v, s->end, HP_LE, limit, HP_INT64, whole, refuse(s)), refuse(s));
    hp_action *test =
        hp_if_sure(v, s->end, HP_LE, start, HP_INT64, otherwise,
                   hp_if_sure(v, s->address, HP_GE, limit, HP_INT64, otherwise, whole));
    return hp_if_base(s, "array(a)", test, otherwise);
}

static hp_action *forget_zeroes(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand blank = hp_literal((hp_number){0});
    return HP_SEQUENCE(v, hp_do_move(v, start_of(s, s->base.target), blank),
                       hp_do_move(v, limit_of(s, s->base.target), blank));
}

/* Until it is an array, an object keeps that stretch in the columns for its bounds. */
hp_action *hp_note_bytes(hp_shapes *s, bool zero) {
    if (!s->size.segments)
        return hp_note_far_bytes(s, zero);
    hp_vocab *v = s->vocab;
    hp_operand start = start_of(s, s->base.target);
    hp_operand limit = limit_of(s, s->base.target);
    hp_action *from_front = hp_if_sure(v, s->end, HP_GE, start, HP_INT64,
                                       put_offset(s, start, s->end), forget_zeroes(s));
    hp_action *from_back = hp_if_sure(v, s->address, HP_LE, limit, HP_INT64,
                                      put_offset(s, limit, s->address), forget_zeroes(s));
    hp_action *shrink =
        HP_SEQUENCE(v, hp_do_compute(v, s->spare, HP_MULTIPLY, HP_INT64, s->address, hp_int64(2)),
                    hp_if_sure(v, s->spare, HP_GE, limit, HP_INT64, from_back, from_front));
    shrink = hp_if_sure(v, s->end, HP_LE, start, HP_INT64, NULL,
                        hp_if_sure(v, s->address, HP_GE, limit, HP_INT64, NULL, shrink));
    if (s->size.broad) /* what is left of the stretch would count among the constants */
        shrink = hp_if_sure(v, s->address, HP_LE, start, HP_INT64,
                            hp_if_sure(v, s->end, HP_GE, limit, HP_INT64, forget_zeroes(s), shrink),
                            shrink);
    hp_action *note =
        zero ? hp_if_sure(
                   v, s->extent, HP_LE, hp_int64(2 * s->size.segments), HP_SIZE, NULL,
                   HP_SEQUENCE(v, put_offset(s, start, s->address), put_offset(s, limit, s->end)))
             : hp_if_kind(v, start, HP_BLANK, NULL, shrink);
    return hp_if_base(s, "array(a)", NULL, note);
}

hp_action *hp_make_array(hp_shapes *s, int64_t start, int64_t span) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand first = start_of(s, s->base.target);
    hp_operand limit = limit_of(s, s->base.target);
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
    hp_action *raw = set_contents(s, true, false, hp_int64(0));
    hp_action *make = HP_SEQUENCE(
        v, hp_assign(s, s->cursor, "base(a)"),
        hp_if_sure(v, first, HP_LE, hp_int64(start), HP_INT64,
                   hp_if_sure(v, limit, HP_GE, last, HP_INT64,
                              set_contents(s, false, true, hp_int64(0)), raw),
                   raw),
        hp_sequence(v, blanks.items, blanks.count), put_offset(s, first, hp_int64(start)),
        put_offset(s, limit, last), hp_include(s, s->segments.array, "base(a)"));
    if (is_flat(s)) /* its first size must join with those that it grows to */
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
                       relink_rest(s, "!cursor(a) & rest(a,b)"));
}

/* The object in `cursor`, which has no links of an array any more, is an ordinary one again. */
static hp_action *unmake(hp_shapes *s) {
    return HP_SEQUENCE(s->vocab, set_contents(s, false, false, hp_literal((hp_number){0})),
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
    hp_action *drop = HP_SEQUENCE(v, begin_at(s, "base(a)"), abandon(s), abandon_rest(s),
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
    hp_operand limit = limit_of(s, to);
    hp_action *take = HP_SEQUENCE(
        v, hp_relink_slots(s, "base(a) ? (E(c) source(c) & $(c,b)) : !source(a) & $(a,b)"),
        relink_rest(s, "base(a) ? (E(c) source(c) & rest(c,b)) : !source(a) & rest(a,b)"),
        set_flags(s, "base(a) ? (E(c) source(c) & $(c)) : $(a)"),
        hp_include(s, s->segments.array, "base(a)"), hp_move_places(s),
        hp_do_move(v, content_of(s, to), content_of(s, from)),
        hp_do_move(v, start_of(s, to), start_of(s, from)), hp_do_move(v, limit, limit_of(s, from)),
        hp_assign(s, s->cursor, "source(a)"), unmake(s), begin_at(s, "base(a)"));
    hp_action *grow =
        HP_SEQUENCE(v, seek(s, limit, false, NULL), hp_do_move(v, s->spare, limit),
                    insert_segment(s), step_on(s), set_contents(s, true, false, hp_int64(0)));
    hp_action *shrink = HP_SEQUENCE(v, seek(s, s->end, true, NULL), cut_after(s), find_follower(s),
                                    abandon_rest(s));
    if (s->size.indexes)
        shrink = hp_if_sure(v, s->end, HP_EQ, limit, HP_INT64, NULL, refuse(s));
    shrink = hp_if_sure(v, start_of(s, to), HP_LT, s->end, HP_INT64, shrink, refuse(s));
    hp_action *resize = HP_SEQUENCE(
        v,
        if_aligned(
            s, limit,
            if_aligned(s, s->end, hp_if_compare(v, s->end, HP_GT, limit, HP_INT64, grow, shrink))),
        put_offset(s, limit, s->end));
    resize = hp_if_sure(v, limit, HP_EQ, hp_cell(s->size_column, from), HP_INT64, resize,
                        hp_if_sure(v, limit, HP_LE, s->end, HP_INT64, NULL, refuse(s)));
    return hp_when(s, "E(a) source(a) & array(a)", HP_SEQUENCE(v, take, resize), NULL);
}

/* `follower` becomes a part of `cursor`. */
static hp_action *merge(hp_shapes *s) {
    hp_action *known = hp_shared(s, "merge_segments");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    const hp_predicate *follower = s->segments.follower;
    hp_action *join_contents =
        HP_SEQUENCE(v, hp_assign(s, s->target, "cursor(a) | follower(a)"),
                    hp_do_move(v, content_of(s, s->cursor), content_of(s, s->target)));
    return hp_share(
        s, "merge_segments",
        HP_SEQUENCE(
            v,
            hp_include(
                s, s->twice,
                "pinned(a) & E(c,d) cursor(c) & follower(d) & via_slot(c,a) & via_slot(d,a)"),
            hp_relink_slots(s, "!follower(a) & ($(a,b) | cursor(a) & E(c) follower(c) & $(c,b))"),
            relink_rest(s, "cursor(a) ? (E(c) follower(c) & rest(c,b)) : !follower(a) & rest(a,b)"),
            set_flags(s, "$(a) | cursor(a) & E(c) follower(c) & $(c)"), join_contents,
            hp_do_retain(v, hp_not(v, hp_atom(v, follower, 0, 0))), find_follower(s)));
}

/* A pointer that was moved down leaves a copy past the used slots, which would keep its object
 * pinned. */
static hp_action *forget_copies(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const char *copied = "must (pinned(a) & E(c,d) cursor(c) & segment(c) & !has_rest(c) & "
                         "slot(c,a) & slot(d,a) & d != c)";
    hp_action *forget = HP_SEQUENCE(v, hp_include(s, s->segments.raw, "cursor(a)"),
                                    hp_relink_slots(s, "$(a,b) & !(cursor(a) & target(b))"));
    return HP_SEQUENCE(v, hp_assign(s, s->target, copied),
                       hp_when(s, "E(a) target(a)", forget, NULL));
}

/* Runs `otherwise` if no index marks `offset`, and leaves their digest with `follower`. */
static hp_action *if_marked(hp_shapes *s, hp_operand offset, hp_action *then,
                            hp_action *otherwise) {
    hp_vocab *v = s->vocab;
    HP_VECTOR(int64_t) columns = {0};
    for (unsigned i = 0; !is_flat(s) && i < s->size.cell_count; i++)
        if (s->size.cells[i].related || s->size.cells[i].pointer)
            HP_PUSH(v->arena, columns, s->size.cells[i].column);
    hp_operand marks = hp_cell(s->segments.marks_column, s->segments.follower);
    return HP_SEQUENCE(v,
                       hp_do_marks(v, marks, offset, start_of(s, s->base.target),
                                   (unsigned)s->size.segments, columns.items, columns.count,
                                   s->indexes.placed),
                       hp_if_sure(v, marks, HP_EQ, hp_int64(0), HP_INT64, otherwise, then));
}

/* For each array, repeats `step`, which moves on or merges, and then runs `last`. */
static hp_action *for_each_cut(hp_shapes *s, hp_action *step, hp_action *last) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, begin_at(s, "base(a)"));
    for (unsigned i = 0; i < HP_MOST_SEGMENTS; i++)
        HP_PUSH(v->arena, steps, step);
    HP_PUSH(v->arena, steps, last);
    return HP_SEQUENCE(
        v, hp_assign(s, s->queue, "array(a) & pinned(a) & must has_rest(a)"),
        hp_each(v, s->queue, s->base.target, hp_sequence(v, steps.items, steps.count)));
}

/* A cut follows an index that has passed a slot without touching it. */
static hp_action *merge_unmarked(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_operand start = start_of(s, s->segments.follower);
    hp_action *follow =
        HP_SEQUENCE(v, step_on(s), cut_after(s), hp_assign(s, s->segments.follower, "cursor(a)"),
                    hp_assign(s, s->cursor, "E(b) follower(b) & rest(a,b)"));
    hp_action *dissolve = HP_SEQUENCE(
        v, hp_do_compute(v, s->end, HP_ADD, HP_INT64, start, hp_int64(s->size.segments)),
        if_marked(s, s->end, follow, NULL), merge(s));
    hp_action *step =
        hp_when(s, "E(a) follower(a)", if_marked(s, start, step_on(s), dissolve), NULL);
    return HP_SEQUENCE(v, hp_assign(s, s->segments.opened, "0"),
                       for_each_cut(s, step, forget_copies(s)));
}

/* The segments of an index own nothing, so a cut between two with the same flags says nothing. */
static hp_action *merge_alike(hp_shapes *s) {
    if (!s->size.indexes)
        return NULL;
    const char *alike = "E(a,b) cursor(a) & follower(b) & (raw(a) ? raw(b) : !raw(b)) & "
                        "(bare(a) ? bare(b) : !bare(b)) & (filled(a) ? filled(b) : !filled(b))";
    hp_action *step = hp_when(s, "E(a) follower(a)", hp_when(s, alike, merge(s), step_on(s)), NULL);
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->segments.opened, "0"),
                       for_each_cut(s, step, NULL));
}

/* It first drops the cases in which a segment is empty, which widening makes up. An index with no
 * filled segment has just lost its listed objects, and says no more than one that is all filled. */
static hp_action *flatten(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *step = hp_if_compare(v, start_of(s, s->segments.follower), HP_LT,
                                    limit_of(s, s->base.target), HP_INT64, step_on(s), hp_stop(v));
    return HP_SEQUENCE(
        v, for_each_cut(s, hp_when(s, "E(a) follower(a)", step, NULL), NULL), hp_tidy_indexes(s),
        hp_include(s, s->segments.bare, "(array(a) | segment(a)) & !raw(a)"), merge_alike(s),
        merge_unmarked(s), hp_include(s, s->indexes.filled, "array(a) & !has_rest(a)"));
}

hp_action *hp_tidy_segments(hp_shapes *s, bool merge) {
    if (!s->size.segments)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_action *merging = merge_unmarked(s);
    if (merge && !s->size.indexes && !s->pool)
        merging = HP_SEQUENCE(
            v, merging, hp_if_more(s, HP_ALSO_IN_ARRAY, 1, hp_do_alarm(v, HP_CROWDED, s->spare)));
    if (!merge)
        merging = hp_if_more(s, "segment(a)", HP_MOST_SEGMENTS - 3, merging);
    merging = is_flat(s) ? flatten(s) : HP_SEQUENCE(v, hp_tidy_indexes(s), merge_alike(s), merging);
    return hp_when(s, "may (E(a) array(a))",
                   HP_SEQUENCE(v, merging,
                               hp_assign(s, s->segments.stale,
                                         "pinned(a) ? may (E(b) slot(a,b) & dead(b)) : stale(a)"),
                               hp_assign(s, s->segments.vacant,
                                         "(array(a) | segment(a)) & must !has_slot(a)")),
                   NULL);
}
