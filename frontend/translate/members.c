#include "frontend/translate/members.h"

#include <limits.h>

#include "frontend/entry/graph.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/outside.h"
#include "frontend/shape/rooms.h"

/* A member of another struct may lie in the same place, through a union or a cast. */
static bool may_hit(const hp_instruction *store, const hp_instruction *load) {
    return store->member == load->member ||
           (load->member->name && store->offset < load->offset + load->size &&
            load->offset < store->offset + store->size);
}

/* Any other write marks its object instead. */
static bool disturbs(const hp_instruction *i, const hp_capacity *capacity) {
    return i->opcode == HP_IR_STORE && i->member->name &&
           (may_hit(i, capacity->pointer) || may_hit(i, capacity->count));
}

static bool any_disturbs(const hp_footprint *all, const hp_capacity *capacity) {
    for (unsigned f = 0; f < all->functions.count; f++) {
        const hp_function *function = all->functions.items[f];
        for (unsigned k = 0; k < function->code.count; k++)
            if (disturbs(function->code.items[k], capacity))
                return true;
    }
    return false;
}

/* Code that changes either part may be what breaks the pair, so what follows must do without. What
 * comes first is evident only in a function that runs once. */
static bool is_steady(const hp_draft *e) {
    const hp_entry *entry = e->t->entry;
    const hp_instruction *load = e->i;
    if (!any_disturbs(&entry->footprint, load->capacity))
        return true;
    if (load->function != entry->function || e->t->layout.recursive_calls.count)
        return false;
    hp_arena *scratch = hp_arena_new();
    hp_graph graph = hp_graph_of(scratch, load->function);
    bool steady = true;
    for (unsigned k = 0; steady && k < load->function->code.count; k++) {
        const hp_instruction *i = load->function->code.items[k];
        if (disturbs(i, load->capacity) ||
            (i->callee && any_disturbs(hp_footprint_of(entry->survey, i->callee), load->capacity)))
            steady = !hp_leads_to(&graph, i->to, load->from, NULL);
    }
    hp_arena_delete(scratch);
    return steady;
}

/* The count lies in `holder`, `distance` bytes after the address that was loaded from. */
static hp_action *give_room(hp_draft *e, const hp_predicate *holder, int64_t distance) {
    const hp_capacity *capacity = e->i->capacity;
    hp_shapes *s = e->s;
    HP_VECTOR(int64_t) addresses = {0};
    hp_actions pairings = {0};
    for (unsigned k = 0; k < s->size.cell_count; k++) {
        const hp_memory_cell *cell = &s->size.cells[k];
        if (!cell->related || cell->size != capacity->count->size)
            continue;
        hp_count count = {hp_cell(cell->column, holder), capacity->count->type, capacity->stride,
                          capacity->inclusive, HP_FIRST_CAPACITY + capacity->index};
        HP_PUSH(e->v->arena, addresses, cell->offset - distance);
        HP_PUSH(e->v->arena, pairings,
                hp_if_kind(e->v, count.number, HP_BLANK, NULL,
                           hp_pair_with_count(s, s->value.target, count)));
    }
    hp_action *give =
        hp_switch(e->v, s->address, addresses.items, pairings.items, pairings.count, NULL);
    return hp_if_as_given(s, holder, give);
}

static hp_action *trust_capacity(hp_draft *e) {
    const hp_instruction *count = e->i->capacity->count;
    hp_shapes *s = e->s;
    hp_action *give = count->member->name ? give_room(e, s->base.target,
                                                      count->member->offset - e->i->member->offset)
                                          : give_room(e, e->t->globals[count->a.global->index], 0);
    return hp_if_sure(e->v, s->value.number, HP_EQ, hp_int64(0), HP_INT64,
                      hp_if(e->v, hp_points(s, s->value), give, NULL), NULL);
}

static hp_action *trust_range(hp_draft *e) {
    hp_vocab *v = e->v;
    hp_operand loaded = hp_holder_of(e, e->i->target).number;
    hp_operand last = hp_int64(e->i->member->range.high);
    hp_action *below = hp_if_compare(v, loaded, HP_LE, last, HP_INT64, NULL, hp_stop(v));
    hp_action *confine =
        HP_SEQUENCE(v, hp_assume(e->s, HP_ASSUMES_RANGE, (hp_operand){0}),
                    hp_if_compare(v, loaded, HP_GE, hp_int64(0), HP_INT64, below, hp_stop(v)));
    return hp_if_sure(v, loaded, HP_LE, last, HP_SIZE, NULL, confine);
}

/* All globals share their cells, but a term outlasts a load only in the global's own type. */
static hp_action *give_type(hp_draft *e) {
    hp_shapes *s = e->s;
    for (unsigned k = 0; k < s->size.cell_count; k++) {
        const hp_memory_cell *cell = &s->size.cells[k];
        if (cell->related && cell->offset == 0 && cell->size * CHAR_BIT == e->i->type.bits)
            return hp_do_move(e->v, hp_cell(cell->column, s->base.target),
                              hp_literal(hp_any(e->i->type)));
    }
    return NULL;
}

static bool is_same_place(const hp_instruction *i, const hp_instruction *load) {
    if (load->member->name)
        return i->member->name && may_hit(i, load);
    return i->a.kind == HP_GLOBAL_ADDRESS && i->a.global == load->a.global;
}

static bool is_left_alone(const hp_footprint *all, const hp_instruction *load) {
    for (unsigned f = 0; f < all->functions.count; f++) {
        const hp_function *function = all->functions.items[f];
        for (unsigned k = 0; k < function->code.count; k++) {
            const hp_instruction *i = function->code.items[k];
            if (i->opcode == HP_IR_STORE
                    ? is_same_place(i, load) && i->member->record == load->member->record
                    : i->examined && i->member == load->member && is_same_place(i, load))
                return false;
        }
    }
    return !load->member->addressed;
}

void hp_trust_offset(hp_draft *e) {
    const hp_instruction *i = e->i;
    const hp_entry *entry = e->t->entry;
    hp_holder pointer = hp_holder_of(e, i->a);
    if (!i->subscript || !e->s->rooms || entry->kind != HP_ANY_CALLER || !pointer.target ||
        e->s->size.unbounded)
        return;
    if (i->subscript->opcode == HP_IR_LOAD
            ? is_left_alone(&entry->footprint, i->subscript)
            : i->function == entry->function && !e->t->layout.recursive_calls.count)
        hp_add_step(e, hp_trust_subscript(e->s, pointer, hp_holder_of(e, i->b).number, i->size));
}

static bool is_subscript(const hp_instruction *load) {
    for (unsigned k = 0; k < load->function->code.count; k++)
        if (load->function->code.items[k]->subscript == load)
            return true;
    return false;
}

void hp_trust_given(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_action *trust = NULL;
    if (!e->s->rooms || i->target.kind == HP_NO_VALUE)
        return;
    if (i->opcode == HP_IR_LOAD && !i->target.pointer && is_subscript(i))
        hp_add_step(e, hp_load_subscript(e->s));
    if (i->opcode != HP_IR_LOAD)
        trust = i->opcode == HP_IR_ALLOCATE && i->contents == HP_GIVEN_BYTES ? give_type(e) : NULL;
    else if (i->capacity && is_steady(e))
        trust = trust_capacity(e);
    else if (!i->target.pointer && i->member->range.kind != HP_BLANK)
        trust = trust_range(e);
    if (trust)
        hp_add_step(e, hp_if_as_given(e->s, e->s->base.target, trust));
}

void hp_note_rewriting(hp_draft *e) {
    if (e->s->rooms && (e->i->opcode != HP_IR_STORE || !e->i->member->name))
        hp_add_step(e, hp_rewrite(e->s, hp_targets_of(e, hp_holder_of(e, e->i->a))));
}
