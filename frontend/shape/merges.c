#include "frontend/shape/merges.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cuts.h"
#include "frontend/shape/indexes.h"
#include "frontend/shape/regions.h"
#include "frontend/shape/segments.h"

/* `follower` becomes a part of `cursor`. */
static hp_action *merge(hp_shapes *s) {
    hp_action *known = hp_shared(s, "merge_segments");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    const hp_predicate *follower = s->segments.follower;
    hp_action *join_contents =
        HP_SEQUENCE(v, hp_assign(s, s->target, "cursor(a) | follower(a)"),
                    hp_do_move(v, hp_content_of(s, s->cursor), hp_content_of(s, s->target)));
    return hp_share(
        s, "merge_segments",
        HP_SEQUENCE(
            v,
            hp_include(
                s, s->twice,
                "pinned(a) & E(c,d) cursor(c) & follower(d) & via_slot(c,a) & via_slot(d,a)"),
            hp_relink_slots(s, "!follower(a) & ($(a,b) | cursor(a) & E(c) follower(c) & $(c,b))"),
            hp_relink_rest(s,
                           "cursor(a) ? (E(c) follower(c) & rest(c,b)) : !follower(a) & rest(a,b)"),
            hp_set_flags(s, "$(a) | cursor(a) & E(c) follower(c) & $(c)"), join_contents,
            hp_do_retain(v, hp_not(v, hp_atom(v, follower, 0, 0))), hp_find_follower(s)));
}

/* A pointer that was moved down leaves a copy past the used slots, which would keep its object
 * pinned. That lies in the last segment, or in the one before if an index marks the slot. */
static hp_action *forget_copies(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    const char *copied = "must (pinned(a) & E(c,d) cursor(c) & segment(c) & slot(c,a) & slot(d,a) "
                         "& d != c & !rest(c,d))";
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
    for (unsigned i = 0; !hp_is_flat(s) && i < s->size.cell_count; i++)
        if (s->size.cells[i].related || s->size.cells[i].pointer)
            HP_PUSH(v->arena, columns, s->size.cells[i].column);
    hp_operand marks = hp_cell(s->segments.marks_column, s->segments.follower);
    return HP_SEQUENCE(v,
                       hp_do_marks(v, marks, offset, hp_start_of(s, s->base.target),
                                   (unsigned)s->size.element.size, columns.items, columns.count,
                                   s->indexes.placed),
                       hp_if_sure(v, marks, HP_EQ, hp_int64(0), HP_INT64, otherwise, then));
}

/* For each array, repeats `step`, which moves on or merges, and then runs `last`. */
static hp_action *for_each_cut(hp_shapes *s, hp_action *step, hp_action *last) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    HP_PUSH(v->arena, steps, hp_begin_at(s, "base(a)"));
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
    hp_operand start = hp_start_of(s, s->segments.follower);
    hp_action *follow = HP_SEQUENCE(v, hp_step_on(s), hp_cut_after(s),
                                    hp_assign(s, s->segments.follower, "cursor(a)"),
                                    hp_assign(s, s->cursor, "E(b) follower(b) & rest(a,b)"));
    hp_action *dissolve = HP_SEQUENCE(
        v, hp_do_compute(v, s->end, HP_ADD, HP_INT64, start, hp_int64(s->size.element.size)),
        if_marked(s, s->end, follow, NULL), merge(s));
    hp_action *step =
        hp_when(s, "E(a) follower(a)", if_marked(s, start, hp_step_on(s), dissolve), NULL);
    hp_action *last =
        HP_SEQUENCE(v, forget_copies(s), hp_assign(s, s->cursor, "E(b) cursor(b) & rest(a,b)"),
                    forget_copies(s));
    return HP_SEQUENCE(v, hp_assign(s, s->segments.opened, "0"), for_each_cut(s, step, last));
}

/* The segments of an index own nothing, so a cut between two with the same flags says nothing. */
static hp_action *merge_alike(hp_shapes *s) {
    if (!s->size.indexes)
        return NULL;
    const char *alike = "E(a,b) cursor(a) & follower(b) & (raw(a) ? raw(b) : !raw(b)) & "
                        "(bare(a) ? bare(b) : !bare(b)) & (filled(a) ? filled(b) : !filled(b))";
    hp_action *step =
        hp_when(s, "E(a) follower(a)", hp_when(s, alike, merge(s), hp_step_on(s)), NULL);
    return HP_SEQUENCE(s->vocab, hp_assign(s, s->segments.opened, "0"),
                       for_each_cut(s, step, NULL));
}

/* It first drops the cases in which a segment is empty, which widening makes up. An index with no
 * filled segment has just lost its listed objects, and says no more than one that is all filled. */
static hp_action *flatten(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *step =
        hp_if_compare(v, hp_start_of(s, s->segments.follower), HP_LT,
                      hp_limit_of(s, s->base.target), HP_INT64, hp_step_on(s), hp_stop(v));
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
    merging =
        hp_is_flat(s) ? flatten(s) : HP_SEQUENCE(v, hp_tidy_indexes(s), merge_alike(s), merging);
    return hp_when(s, "may (E(a) array(a))",
                   HP_SEQUENCE(v, merging,
                               hp_assign(s, s->segments.stale,
                                         "pinned(a) ? may (E(b) slot(a,b) & dead(b)) : stale(a)"),
                               hp_assign(s, s->segments.vacant,
                                         "(array(a) | segment(a)) & must !has_slot(a)")),
                   NULL);
}
