#include "frontend/shape/outside.h"

#include "core/notation.h"
#include "frontend/shape/bytes.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/gaps.h"
#include "frontend/shape/links.h"
#include "frontend/shape/rooms.h"
#include "frontend/shape/segments.h"
#include "frontend/shape/strings.h"

enum { MOST_GUESSES = 3, GUESS_FACTOR = 1000003 };

static const hp_number_type UNREAD = {HP_UNREAD_BITS, false};

hp_operand hp_unread(int64_t low, int64_t high) {
    return hp_literal(hp_range(UNREAD, low, high));
}

hp_action *hp_assume(hp_shapes *s, hp_limit assumption, hp_operand about) {
    return hp_by_mode(s->vocab, hp_do_alarm(s->vocab, assumption, about), NULL);
}

hp_action *hp_guess(hp_shapes *s, hp_operand site) {
    hp_vocab *v = s->vocab;
    hp_action *first = HP_SEQUENCE(v, hp_do_move(v, s->guess_count, hp_int64(0)),
                                   hp_do_move(v, s->guesses, hp_int64(0)));
    hp_action *count = HP_SEQUENCE(
        v, hp_do_compute(v, s->guess_count, HP_ADD, HP_INT64, s->guess_count, hp_int64(1)),
        hp_do_compute(v, s->guesses, HP_MULTIPLY, HP_INT64, s->guesses, hp_int64(GUESS_FACTOR)),
        hp_do_compute(v, s->guesses, HP_ADD, HP_INT64, s->guesses, site),
        hp_do_note(v, HP_NOTE_GUESSED, (hp_operand){0}));
    return HP_SEQUENCE(
        v, hp_if_kind(v, s->guess_count, HP_BLANK, first, NULL),
        hp_if_sure(v, s->guess_count, HP_LT, hp_int64(MOST_GUESSES), HP_INT64, count, hp_stop(v)));
}

static hp_action *make_given(hp_shapes *s) {
    hp_action *known = hp_shared(s, "new_given");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    const hp_predicate *made = s->value.target;
    hp_change marks[] = {{s->pinned, hp_read(v, "pinned(a) | value(a)")},
                         {s->heap, hp_read(v, "heap(a) | value(a)")},
                         {s->given, hp_read(v, "given(a) | value(a)")},
                         {s->untested, hp_read(v, "untested(a) | value(a)")}};
    hp_operand identity = hp_cell(s->identity_column, made);
    hp_action *identify = HP_SEQUENCE(v, hp_do_move(v, identity, hp_int64(0)),
                                      hp_do_note(v, HP_NOTE_ALLOCATED, identity));
    return hp_share(s, "new_given",
                    HP_SEQUENCE(v, hp_do_allocate(v, made), hp_do_update(v, marks, HP_COUNT(marks)),
                                hp_set_all(s, made, HP_GIVEN_BYTES), hp_forget_string(s, made),
                                hp_open_string(s, made), hp_forget_room(s, made),
                                hp_do_move(v, hp_cell(s->type_column, made), hp_int64(0)),
                                hp_by_mode(v, NULL, identify),
                                hp_do_move(v, s->value.number, hp_int64(0))));
}

hp_action *hp_new_given(hp_shapes *s, bool may_be_null, int64_t mark) {
    hp_vocab *v = s->vocab;
    hp_operand type = hp_cell(s->type_column, s->value.target);
    return HP_SEQUENCE(v, make_given(s), mark ? hp_do_move(v, type, hp_int64(-mark)) : NULL,
                       may_be_null ? NULL : hp_exclude(s, s->untested, "value(a)"));
}

hp_action *hp_unfold(hp_shapes *s, const hp_memory_cell *cell) {
    if (!s->size.outside)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand n = s->value.number;
    hp_action *inherit = HP_SEQUENCE(
        v, hp_if_base(s, "aliased(a)", hp_include(s, s->aliased, "value(a)"), NULL),
        hp_relink(s, cell, false), hp_do_move(v, hp_cell(cell->column, s->base.target), n));
    hp_action *make = HP_SEQUENCE(
        v, hp_if_sure(v, n, HP_EQ, hp_int64(1), HP_INT64, hp_new_given(s, false, 0), make_given(s)),
        inherit);
    return hp_if_width(
        v, n, HP_UNREAD_BITS,
        hp_if_sure(v, n, HP_EQ, hp_int64(0), HP_INT64, hp_do_move(v, n, hp_int64(0)), make), NULL);
}

hp_action *hp_unfold_untracked(hp_shapes *s, hp_action *otherwise) {
    if (!s->size.outside)
        return otherwise;
    hp_action *make = HP_SEQUENCE(s->vocab, make_given(s), hp_include(s, s->aliased, "value(a)"));
    return hp_if_base(s, "given(a)", make, otherwise);
}

/* Adds to `set` the heap blocks that those in the predicate `from` are, or may lead to. */
static hp_action *include_reached(hp_shapes *s, const hp_predicate *set, const char *from) {
    hp_vocab *v = s->vocab;
    const hp_formula *reached =
        hp_or(v, hp_read(v, "%s(a)", from),
              hp_reached_from(s, from, hp_read(v, "under(s,t) | link(s,t)")));
    return hp_do_assign(v, set,
                        hp_or(v, hp_atom(v, set, 0, 0),
                              hp_possibly(v, hp_and(v, hp_read(v, "!dead(a)"), reached))));
}

hp_action *hp_before_overwrite(hp_shapes *s, const hp_memory_cell *cell) {
    if (!s->size.outside)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_operand old = hp_cell(cell->column, s->base.target);
    hp_action *held = hp_if_sure(v, old, HP_EQ, hp_int64(0), HP_INT64, NULL,
                                 hp_assume(s, HP_ASSUMES_OVERWRITTEN_HELD, (hp_operand){0}));
    return hp_if_width(v, old, HP_UNREAD_BITS, held, NULL);
}

/* Unfolding gives a pointer to the start of a given object, or null. Anything else must stay in
 * sight, except for an offset that neither `free` nor a bound can depend on. */
static hp_action *note_change(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_action *change = hp_include(s, s->changed, "base(a)");
    hp_action *moved = s->size.frees || !s->size.unbounded
                           ? hp_if_sure(v, s->value.number, HP_EQ, hp_int64(0), HP_INT64, NULL,
                                        hp_include(s, s->changed, "value(a) & given(a)"))
                           : NULL;
    hp_action *attach = HP_SEQUENCE(
        v, hp_exclude(s, s->lent, "value(a) & given(a)"),
        hp_if_base(s, "heap(a)", hp_assume(s, HP_ASSUMES_SEPARATE, (hp_operand){0}), NULL),
        hp_if(v, hp_points(s, s->value), NULL, change));
    return HP_SEQUENCE(v, moved, hp_if_base(s, "given(a)", attach, NULL));
}

hp_action *hp_before_store(hp_shapes *s, const hp_memory_cell *cell) {
    if (!s->size.outside)
        return NULL;
    hp_action *known = hp_shared(s, "note_store");
    if (!known)
        known = hp_share(
            s, "note_store",
            hp_by_mode(s->vocab, note_change(s),
                       hp_if_base(s, "lent(a)", include_reached(s, s->lent, "value"), NULL)));
    return HP_SEQUENCE(s->vocab, hp_before_overwrite(s, cell), known);
}

static hp_action *adopt(hp_shapes *s, const char *which) {
    return HP_SEQUENCE(s->vocab, hp_include(s, s->changed, which), hp_include(s, s->given, which));
}

hp_action *hp_give_up(hp_shapes *s) {
    return adopt(s, "base(a) & heap(a)");
}

hp_action *hp_store_untracked(hp_shapes *s, hp_action *refuse) {
    hp_vocab *v = s->vocab;
    if (!s->size.outside)
        return hp_if(v, hp_points(s, s->value), refuse, NULL);
    hp_action *hide = HP_SEQUENCE(v, adopt(s, "value(a) & heap(a) & !given(a)"),
                                  hp_include(s, s->aliased, "value(a)"));
    hp_action *replace = HP_SEQUENCE(v, hp_assume(s, HP_ASSUMES_OVERWRITTEN_HELD, (hp_operand){0}),
                                     hp_by_mode(v, hp_exclude(s, s->lent, "value(a)"), NULL), hide);
    hp_action *in_our_own =
        hp_by_mode(v, hp_if(v, hp_read(v, "E(a) value(a) & !given(a)"), refuse, NULL), hide);
    return hp_if_base(s, "given(a)", replace, in_our_own);
}

hp_action *hp_detach_target(hp_shapes *s) {
    if (!s->size.outside)
        return NULL;
    const char *detached = "target(a) & given(a) & heap(a) & !dead(a) & !value(a)";
    return hp_by_mode(s->vocab, hp_if_base(s, "given(a)", hp_include(s, s->lent, detached), NULL),
                      NULL);
}

hp_action *hp_drop_outside(hp_shapes *s) {
    if (!s->size.outside)
        return NULL;
    hp_vocab *v = s->vocab;
    const char *kept = "heap(a) & !given(a) & !dead(a) & chosen(a) & "
                       "must (E(c) (given(c) | lent(c)) & !chosen(c) & (under(c,a) | link(c,a)))";
    return HP_SEQUENCE(v,
                       hp_if(v, hp_read(v, "may (E(a) lent(a) & heap(a) & !dead(a) & !chosen(a))"),
                             hp_assume(s, HP_ASSUMES_DROPPED_HELD, (hp_operand){0}), NULL),
                       hp_if(v, hp_read(v, "may (E(a) %s)", kept), adopt(s, kept), NULL));
}

/* Its numbers are unknown, and a pointer that is null or unset may now be any. */
static hp_action *let_write(hp_shapes *s) {
    hp_action *known = hp_shared(s, "let_write");
    if (known)
        return known;
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->size.cell_count; i++) {
        const hp_memory_cell *cell = &s->size.cells[i];
        hp_action *set = hp_set_cell(s, s->base.target, cell, HP_GIVEN_BYTES);
        if (cell->pointer)
            set = hp_if_sure(v, hp_cell(cell->column, s->base.target), HP_GE,
                             hp_int64(HP_FIRST_CODE_ADDRESS), HP_INT64, NULL,
                             hp_if(v, hp_holds_link(s, cell), NULL, set));
        HP_PUSH(v->arena, steps, set);
    }
    HP_PUSH(v->arena, steps, hp_forget_string(s, s->base.target));
    HP_PUSH(v->arena, steps, hp_forget_gaps(s, false));
    HP_PUSH(v->arena, steps,
            hp_if_base(s, "array(a)", hp_fail(s, HP_POINTER_AS_BYTES, s->base.number),
                       hp_drop_slots(s)));
    return hp_share(s, "let_write", hp_sequence(v, steps.items, steps.count));
}

hp_action *hp_lend(hp_shapes *s, bool writes) {
    hp_vocab *v = s->vocab;
    hp_action *ours = HP_SEQUENCE(v, hp_do_assign(v, s->chosen, hp_read(v, "lent(a)")),
                                  include_reached(s, s->lent, "base"),
                                  hp_exclude(s, s->lent, "!chosen(a) & (given(a) | !heap(a))"),
                                  hp_do_assign(v, s->chosen, hp_constant(v, HP_FALSE)),
                                  writes ? hp_if_base(s, "!literal(a)", let_write(s), NULL) : NULL);
    hp_action *unset =
        hp_if_kind(v, s->base.number, HP_BLANK, hp_fail(s, HP_LENDS_DEAD, (hp_operand){0}), NULL);
    hp_action *object =
        hp_if_base(s, "dead(a) | vague(a)",
                   hp_if_base(s, "nil(a)", NULL, hp_fail(s, HP_LENDS_DEAD, (hp_operand){0})),
                   hp_by_mode(v, ours, include_reached(s, s->lent, "base")));
    return hp_if(v, hp_points(s, s->base), object, unset);
}

hp_action *hp_run_unseen(hp_shapes *s, const hp_formula *exposed) {
    hp_vocab *v = s->vocab;
    hp_action *interfere = NULL;
    if (exposed->kind != HP_CONSTANT)
        interfere = HP_SEQUENCE(v, hp_do_assign(v, s->target, exposed),
                                include_reached(s, s->lent, "target"));
    return hp_by_mode(v, hp_do_alarm(v, HP_ASSUMES_TEXT, (hp_operand){0}), interfere);
}
