#include "frontend/shape/gaps.h"

#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/links.h"
#include "frontend/shape/loans.h"
#include "frontend/shape/references.h"

enum { MOST_GAPS = 24 };

static void declare(hp_shapes *s, hp_gap gap) {
    if (s->gaps.count == MOST_GAPS)
        return;
    gap.column = hp_declare_column(s->vocab, hp_format(s->vocab->arena, "gap%u", s->gaps.count), 0);
    HP_PUSH(s->vocab->arena, s->gaps, gap);
}

static bool overlap(const hp_memory_cell *a, const hp_memory_cell *b) {
    return a->offset < b->offset + b->size && b->offset < a->offset + a->size;
}

/* A counter of loans is related through its copy alone. */
static bool has_gaps(const hp_shapes *s, const hp_memory_cell *cell) {
    return cell->related && !(s->loans.link && cell == s->size.lender.counter);
}

static void declare_for(hp_shapes *s, const hp_memory_cell *x) {
    for (const hp_memory_cell *y = s->size.cells; y < x; y++)
        if (has_gaps(s, y) && !overlap(x, y))
            declare(s, (hp_gap){y->column, 1, x->column, .link = NULL});
    if (s->pool || (s->size.references && x->tallies))
        declare(s, (hp_gap){x->column, 1, s->holders_column, .link = NULL});
    if (s->size.indexes)
        declare(s, (hp_gap){s->indexes.place_column, (unsigned)s->size.segments, x->column,
                            .link = NULL});
    if (s->size.flexible_stride)
        declare(s, (hp_gap){s->size_column, s->size.flexible_stride, x->column, .link = NULL});
    HP_EACH_LINK(link, s) {
        if (link->owning && link->cell->stride && !overlap(x, link->cell))
            declare(s, (hp_gap){s->size_column, link->cell->stride, x->column, .link = link});
    }
}

void hp_declare_gaps(hp_shapes *s) {
    if (s->loans.link)
        declare(s, (hp_gap){s->loans.copy_column, 1, s->holders_column, .link = NULL});
    for (unsigned i = 0; s->size.gaps && i < s->size.cell_count; i++)
        if (has_gaps(s, &s->size.cells[i]))
            declare_for(s, &s->size.cells[i]);
}

typedef hp_action *gap_step(hp_vocab *, hp_operand, hp_operand, unsigned, hp_operand);

/* The buffer is in `target`. Null counts as one of no bytes. */
static hp_action *across(hp_shapes *s, const hp_gap *gap, const hp_predicate *owner,
                         gap_step *step) {
    hp_vocab *v = s->vocab;
    hp_operand own = hp_cell(gap->column, owner);
    hp_operand x = hp_cell(gap->subtrahend, owner);
    return hp_if(v, hp_read(v, "E(a) target(a)"),
                 step(v, own, hp_cell(gap->minuend, s->target), gap->scale, x),
                 step(v, own, hp_int64(0), gap->scale, x));
}

static hp_action *within(hp_shapes *s, const hp_gap *gap, const hp_predicate *object,
                         gap_step *step) {
    return step(s->vocab, hp_cell(gap->column, object), hp_cell(gap->minuend, object), gap->scale,
                hp_cell(gap->subtrahend, object));
}

static hp_action *measure(hp_shapes *s, const hp_gap *gap) {
    hp_vocab *v = s->vocab;
    if (!gap->link)
        return hp_if(v, hp_read(v, "E(a) cursor(a) & chosen(a)"),
                     within(s, gap, s->cursor, hp_do_gap), NULL);
    const hp_formula *parting = hp_for_link(s, gap->link,
                                            "must (E(a) cursor(a) & (chosen(a) & !has_$(a) | E(b) "
                                            "$(a,b) & pinned(b) & (chosen(a) | chosen(b))))");
    return hp_if(v, parting,
                 HP_SEQUENCE(v,
                             hp_do_assign(v, s->target,
                                          hp_for_link(s, gap->link, "E(b) cursor(b) & $(b,a)")),
                             across(s, gap, s->cursor, hp_do_gap)),
                 NULL);
}

hp_action *hp_measure_gaps(hp_shapes *s) {
    if (!s->gaps.count)
        return NULL;
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (unsigned i = 0; i < s->gaps.count; i++)
        HP_PUSH(v->arena, steps, measure(s, &s->gaps.items[i]));
    HP_PUSH(v->arena, steps, hp_note_idle(s));
    return HP_SEQUENCE(
        v, hp_vouch(s),
        hp_do_assign(
            v, s->queue,
            hp_read(v, "pinned(a) & !dead(a) & may (chosen(a) | E(b) down(a,b) & chosen(b))")),
        hp_each(v, s->queue, s->cursor, hp_sequence(v, steps.items, steps.count)));
}

hp_action *hp_assume_gaps(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (const hp_gap *gap = s->gaps.items; gap && gap < s->gaps.items + s->gaps.count; gap++) {
        if (gap->link)
            continue;
        HP_PUSH(v->arena, steps, within(s, gap, s->target, hp_assume_gap));
        HP_PUSH(v->arena, steps,
                hp_do_move(v, hp_cell(gap->column, s->target), hp_literal((hp_number){0})));
    }
    HP_PUSH(v->arena, steps, hp_wake(s));
    return hp_sequence(v, steps.items, steps.count);
}

/* The whole range says as little as a blank, and gives the object no other name. */
static hp_action *forget(hp_shapes *s, const hp_gap *gap) {
    return hp_do_move(s->vocab, hp_cell(gap->column, s->base.target), hp_literal(hp_any(HP_INT64)));
}

hp_action *hp_assume_buffer_gaps(hp_shapes *s) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (const hp_gap *gap = s->gaps.items; gap && gap < s->gaps.items + s->gaps.count; gap++) {
        if (!gap->link)
            continue;
        hp_action *assume = HP_SEQUENCE(v, hp_follow(s, gap->link, "base"),
                                        across(s, gap, s->base.target, hp_assume_gap));
        HP_PUSH(v->arena, steps,
                hp_if_sure(v, hp_cell(gap->column, s->base.target), HP_GE, hp_int64(0), HP_INT64,
                           assume, NULL));
        HP_PUSH(v->arena, steps, forget(s, gap));
    }
    if (steps.count)
        HP_PUSH(v->arena, steps, hp_do_assign(v, s->target, hp_constant(v, HP_FALSE)));
    return hp_sequence(v, steps.items, steps.count);
}

hp_action *hp_forget_gaps(hp_shapes *s, bool dead) {
    hp_vocab *v = s->vocab;
    hp_actions steps = {0};
    for (const hp_gap *gap = s->gaps.items; gap && gap < s->gaps.items + s->gaps.count; gap++) {
        if (dead)
            HP_PUSH(
                v->arena, steps,
                hp_do_move(v, hp_cell(gap->column, s->base.target), hp_literal((hp_number){0})));
        else if (gap->link)
            HP_PUSH(v->arena, steps, forget(s, gap));
    }
    return hp_sequence(v, steps.items, steps.count);
}
