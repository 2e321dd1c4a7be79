/* The actions of the primitives of heapproof.h. */
#include "core/notation.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/outside.h"
#include "frontend/translate/draft.h"

static bool notes_cells(const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++)
        if (function->code.items[k]->opcode == HP_IR_NOTE)
            return true;
    return false;
}

unsigned hp_count_cell_sets(const hp_footprint *all, const hp_function *before) {
    unsigned count = 0;
    for (unsigned f = 0;
         all->notes_cells && f < all->functions.count && all->functions.items[f] != before; f++)
        count += notes_cells(all->functions.items[f]);
    return count;
}

/* NULL if the function has none. */
static const hp_cell_set *set_of(const hp_draft *e) {
    const hp_footprint *all = &e->t->entry->footprint;
    return all->notes_cells && notes_cells(e->i->function)
               ? &e->s->cell_sets[hp_count_cell_sets(all, e->i->function)]
               : NULL;
}

static void answer(hp_draft *e, const hp_formula *yes) {
    hp_add_step(e, hp_if(e->v, e->i->holds ? yes : hp_not(e->v, yes), NULL, hp_stop(e->v)));
}

/* Nothing else may refer to it, since that would not lead to the structure that takes its place. */
static const hp_formula *is_untouched(const hp_draft *e) {
    hp_vocab *v = e->v;
    const hp_function *function = e->i->function;
    const hp_formula *others = hp_read(v, "anchor(a) | E(c,d) c != d & link(c,a) & link(d,a)");
    bool named = e->i->a.kind == HP_SLOT_VALUE && function->slots.items[e->i->a.slot].name;
    if (named)
        others = hp_or(v, others, hp_read(v, "E(c) link(c,a)"));
    for (unsigned k = 0; k < function->slots.count; k++)
        if (function->slots.items[k].name && !(named && k == e->i->a.slot))
            others = hp_or(v, others, hp_targets_of(e, hp_slot_holder(e, k)));
    const hp_formula *fresh = hp_read(
        v, "base(a) & given(a) & heap(a) & !changed(a) & !linked(a) & !dead(a) & !aliased(a)");
    return hp_surely(v, hp_exists(v, 0, hp_and(v, fresh, hp_not(v, others))));
}

/* The caller may hold it, so losing it is no defect. A search chooses its numbers. */
static void make_cell(hp_draft *e) {
    hp_shapes *s = e->s;
    if (!s->size.outside) {
        hp_add_step(e, hp_stop(e->v));
        return;
    }
    hp_put(e, s->value, hp_holder_of(e, e->i->a));
    hp_add_step(e, hp_new_object(s, HP_ON_HEAP, HP_GIVEN_BYTES));
    hp_add_step(e, hp_by_mode(e->v, hp_include(s, s->lent, "base(a)"), hp_give_up(s)));
    hp_set_target(e, s->base);
}

static hp_action *refuse_foreign_set(const hp_draft *e, const hp_cell_set *set) {
    const hp_formula *unfit =
        hp_read(e->v, "%s() & !%s() | E(a) base(a) & (vague(a) | given(a) & !changed(a))",
                set->open->name, set->mine->name);
    return hp_if(e->v, unfit, hp_fail(e->s, HP_NO_MODEL, (hp_operand){0}), NULL);
}

static void change_set(hp_draft *e, const hp_cell_set *set) {
    hp_shapes *s = e->s;
    hp_add_step(e, refuse_foreign_set(e, set));
    hp_add_step(e, (e->i->holds ? hp_include : hp_exclude)(s, set->noted, "base(a)"));
    hp_add_step(e, hp_assign(s, set->open, "1"));
    hp_add_step(e, hp_assign(s, set->mine, "1"));
}

static void ask_set(hp_draft *e, const hp_cell_set *set) {
    hp_vocab *v = e->v;
    if (!set) { /* the cells of nothing were remembered */
        answer(e, hp_constant(v, e->i->opcode == HP_IR_ALL_STRUCK ? HP_TRUE : HP_FALSE));
        return;
    }
    hp_add_step(e, refuse_foreign_set(e, set));
    answer(e, e->i->opcode == HP_IR_IS_NOTED
                  ? hp_read(v, "E(a) base(a) & %s(a)", set->noted->name)
                  : hp_read(v, "!%s() & !(E(a) %s(a))", set->lost->name, set->noted->name));
}

bool hp_translate_assertion(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    const hp_cell_set *set = set_of(e);
    if (set && i->to == HP_EXIT_LOCATION)
        hp_add_step(
            e, hp_if(e->v, hp_atom(e->v, set->mine, 0, 0),
                     HP_SEQUENCE(e->v, hp_assign(s, set->noted, "0"), hp_assign(s, set->lost, "0"),
                                 hp_assign(s, set->open, "0"), hp_assign(s, set->mine, "0")),
                     NULL));
    if (i->opcode < HP_IR_CHOOSE || i->opcode > HP_IR_ALL_STRUCK)
        return false;
    if (i->a.pointer)
        hp_put(e, s->base, hp_holder_of(e, i->a));
    if (i->opcode == HP_IR_IS_UNTOUCHED)
        answer(e, is_untouched(e));
    else if (i->opcode == HP_IR_ASSUMED_CELL)
        make_cell(e);
    else if (i->opcode == HP_IR_NOTE && set)
        change_set(e, set);
    else if (i->opcode != HP_IR_CHOOSE)
        ask_set(e, set);
    return true;
}
