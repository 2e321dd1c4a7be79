#include "frontend/translate/translate.h"

#include "frontend/shape/checks.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/lanes.h"
#include "frontend/shape/links.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/order.h"
#include "frontend/shape/references.h"
#include "frontend/shape/stash.h"
#include "frontend/translate/keys.h"
#include "frontend/translate/thresholds.h"

/* Gives what `from` holds to the empty `to`, which keeps it. */
static void hand_over(hp_draft *e, hp_holder to, hp_holder from) {
    hp_put(e, to, from);
    if (from.target)
        hp_add_step(e, hp_do_assign(e->v, from.target, hp_constant(e->v, HP_FALSE)));
    hp_add_step(e, hp_do_move(e->v, from.number, hp_literal((hp_number){0})));
}

static void translate_arguments(hp_draft *e) {
    const hp_instruction *i = e->i;
    for (unsigned k = 0; k < i->values.count; k++) {
        hp_value value = i->values.items[k];
        hp_holder argument = e->s->arguments[k];
        if (i->opcode == HP_IR_PARAMETERS)
            hand_over(e, hp_holder_of(e, value), argument);
        else if (value.pointer || e->t->options.all_numbers || i->callee->needs_parameter[k])
            hp_put_value(e, argument, value);
        else
            hp_add_step(
                e, hp_by_mode(e->v, NULL,
                              hp_do_move(e->v, argument.number, hp_holder_of(e, value).number)));
    }
}

static void translate_return(hp_draft *e) {
    hp_shapes *s = e->s;
    hp_put_value(e, s->result, e->i->a);
    if (e->t->options.search && e->t->entry->has_givens)
        hp_add_step(e, hp_if(e->v, hp_points(s, s->result), NULL,
                             HP_SEQUENCE(e->v, hp_do_move(e->v, s->spare, s->result.number),
                                         hp_do_note(e->v, HP_NOTE_RESULT, s->spare))));
}

static void translate_result(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_holder result = e->s->result;
    if (i->target.kind == HP_NO_VALUE)
        return;
    hp_set_target(e, result);
    hand_over(e, (hp_holder){0}, result);
}

static void translate_operation(hp_draft *e) {
    const hp_instruction *i = e->i;
    hp_vocab *v = e->v;
    if (hp_translate_assertion(e) || hp_translate_resource(e) || hp_translate_value(e) ||
        hp_translate_access(e) || hp_translate_outside(e) || hp_translate_handle(e))
        return;
    switch (i->opcode) {
    case HP_IR_CALL:
        translate_arguments(e);
        break;
    case HP_IR_PARAMETERS:
        hp_add_step(e, hp_enter_with_held(e->s));
        translate_arguments(e);
        break;
    case HP_IR_RETURN:
        translate_return(e);
        break;
    case HP_IR_RESULT:
        hp_add_step(e, hp_unstash_links(e->s));
        hp_add_step(e, hp_release_held(e->s));
        translate_result(e);
        break;
    case HP_IR_EXIT:
        hp_add_step(e, hp_by_mode(v, hp_stop(v), hp_fail(e->s, HP_RUN_ENDS, (hp_operand){0})));
        break;
    case HP_IR_FAIL:
    case HP_IR_UNSUPPORTED:
        hp_add_step(e, hp_fail(e->s, i->opcode == HP_IR_FAIL ? HP_ASSERTION : HP_NO_MODEL,
                               (hp_operand){0}));
        break;
    default:
        break;
    }
}

/* Once the arguments are set and the dead slots cleared. */
static void prepare_call(hp_draft *e) {
    const hp_translation *t = e->t;
    hp_add_step(e, hp_hand_over_lanes(e->s));
    for (hp_storage storage = HP_ON_HEAP; e->s->reused && storage <= HP_ON_STACK; storage++)
        if (hp_footprint_of(t->entry->survey, e->i->callee)->allocates[storage])
            hp_add_step(e, hp_reuse_addresses(e->s, storage == HP_ON_HEAP));
    for (unsigned k = 0; k < t->layout.recursive_calls.count; k++) {
        if (t->layout.recursive_calls.items[k] != e->i)
            continue;
        hp_add_step(e, hp_stash_links(e->s, hp_weak_reads(e->v->arena, t->entry, t->layout,
                                                          t->options.roles, e->i->callee)));
        hp_add_step(e, hp_drop_anchors(e->s, t->options.cutpoints));
    }
}

static hp_action *clear_all(hp_draft *e, hp_indices slots, bool *drops) {
    hp_action *steps = NULL;
    for (unsigned k = 0; k < slots.count; k++)
        steps = HP_SEQUENCE(e->v, steps, hp_clear(e, hp_slot_holder(e, slots.items[k]), drops));
    return steps;
}

static hp_action *translate_instruction(const void *plan) {
    hp_draft e = *(const hp_draft *)plan;
    const hp_translation *t = e.t;
    const hp_instruction *i = e.i;
    if (i->callee && !t->procedures[i->callee->index])
        return hp_fail(e.s, HP_VAST_CALLEE, (hp_operand){0});
    if (i->function == t->entry->start && i->from == HP_ENTRY_LOCATION)
        hp_add_step(&e, hp_new_pool(e.s));
    if (i->opcode == HP_IR_RESULT && e.s->size.ordered)
        hp_add_step(&e, hp_order_after_call(e.s));
    translate_operation(&e);
    hp_translate_keys(&e);
    bool marks_way = i->opcode == HP_IR_ASSUME || i->opcode == HP_IR_CASE || hp_marks_loop(i);
    if (marks_way && !i->quiet)
        hp_add_step(&e, hp_do_note(e.v, HP_NOTE_PASSED, (hp_operand){0}));
    if (i->function->is_client && (i->opcode == HP_IR_COPY || i->opcode == HP_IR_OUTSIDE))
        hp_add_step(&e, hp_do_note(e.v, HP_NOTE_KEPT, (hp_operand){0}));
    hp_add_step(&e, clear_all(&e, i->dead, &e.drops));
    bool drops_early = false;
    hp_action *early =
        HP_SEQUENCE(e.v, t->options.all_numbers ? NULL : clear_all(&e, i->irrelevant, &drops_early),
                    t->options.clear_early ? clear_all(&e, i->unused, &drops_early) : NULL);
    hp_add_step(&e, hp_by_mode(e.v, early, NULL));
    if (e.drops || drops_early)
        hp_add_step(&e, i->function->is_client ? hp_discard(e.s) : hp_collect(e.s));
    if (i->callee)
        prepare_call(&e);
    if (t->options.search && hp_may_halt_at(t->entry->survey, i))
        hp_add_step(&e, hp_stop(e.v));
    return hp_sequence(e.v, e.steps.items, e.steps.count);
}

static void complete(void *context, hp_procedure *procedure) {
    const hp_translation *t = context;
    hp_vocab *v = t->shapes->vocab;
    const hp_function *function = t->functions[procedure->index];
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        hp_draft e = {.t = t, .s = t->shapes, .v = v, .i = i};
        HP_PUSH(v->arena, procedure->edges,
                (hp_edge){i->from, i->to, hp_later(v, translate_instruction, &e, sizeof e),
                          i->callee ? t->procedures[i->callee->index] : NULL, i});
    }
    if (t->options.related)
        procedure->thresholds = hp_thresholds_of(
            v->arena, function, t->entry->kind != HP_ANY_CALLER && !t->options.broad);
    if (t->entry->footprint.globals.count || t->shapes->pool) {
        const hp_footprint *footprint = hp_footprint_of(t->entry->survey, function);
        const hp_formula *used =
            t->options.search && footprint->runs_unseen ? t->exposed : hp_constant(v, HP_FALSE);
        for (unsigned k = 0; k < footprint->globals.count; k++)
            if (t->globals[footprint->globals.items[k]->index])
                used = hp_or(v, used,
                             hp_atom(v, t->globals[footprint->globals.items[k]->index], 0, 0));
        if (t->shapes->pool)
            used = hp_or(v, used, hp_atom(v, t->shapes->pool, 0, 0));
        procedure->uses = hp_query_of(v, used, 1, 0, 0);
    }
    hp_finish_procedure(&t->shapes->program, procedure);
}

static bool has_loose_links(const hp_dimensions *size) {
    for (unsigned i = 0; i < size->cell_count; i++)
        if (size->cells[i].loose && !size->cells[i].counted)
            return true;
    return false;
}

static int64_t pointer_size(const hp_dimensions *size, const hp_footprint *all) {
    int64_t largest = all->slot_size;
    for (unsigned i = 0; i < size->cell_count; i++)
        if (size->cells[i].pointer && size->cells[i].size > largest)
            largest = size->cells[i].size;
    return largest;
}

static void choose_arrays(hp_dimensions *size, const hp_footprint *all,
                          hp_translation_options options) {
    bool possible = options.related && !options.rings && !has_loose_links(size);
    size->segments = possible ? all->slot_size : 0;
    for (unsigned i = 0; i < size->cell_count; i++) {
        size->references |= size->cells[i].counted;
        if (size->cells[i].counted && !size->broad)
            size->segments = size->cells[i].size;
    }
    size->structs =
        possible && options.element.places && !size->references && pointer_size(size, all);
    if (size->structs)
        size->segments = pointer_size(size, all);
    size->element = size->structs ? options.element : (hp_element){size->segments, 1};
    size->indexes = options.indexes && size->segments && !size->structs &&
                    (!size->references || size->broad) && !size->recursion;
}

hp_translation *hp_translate(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                             hp_translation_options options) {
    hp_translation *t = HP_NEW(arena, hp_translation);
    const hp_footprint *all = &entry->footprint;
    t->entry = entry;
    t->options = options;
    t->layout = layout;
    hp_dimensions size =
        hp_dimensions_of(arena, entry, layout, options.roles, options.all_numbers, options.related);
    size.purpose = options.search ? HP_FOR_SEARCH : HP_FOR_FIXPOINT;
    size.purpose = options.listed ? HP_FOR_BOTH : size.purpose;
    size.counts = options.counts;
    size.broad = options.broad;
    size.gaps = options.related && entry->kind != HP_ANY_CALLER;
    size.flexible_stride = all->flexible_stride;
    choose_arrays(&size, all, options);
    size.far_cells = options.far_cells ? pointer_size(&size, all) : 0;
    size.ordered = options.keys && !options.rings && !options.related;
    size.key_slots = size.ordered ? options.keys->count : 0;
    size.handles = all->has_handles;
    size.cell_sets = hp_count_cell_sets(all, NULL);
    size.rings = options.rings;
    size.heads = options.sharp_variables;
    size.unbounded = options.unbounded;
    size.strings &= options.search || !options.unbounded;
    if (options.search)
        hp_add_characters(&size);
    t->shapes = hp_shapes_new(arena, size);
    t->functions = all->functions.items;
    t->procedures = HP_NEW_ARRAY(arena, hp_procedure *, entry->module->functions.count);
    t->globals = HP_NEW_ARRAY(arena, const hp_predicate *, entry->module->globals.count);
    t->exposed = hp_constant(t->shapes->vocab, HP_FALSE);
    for (unsigned i = 0; i < all->globals.count; i++) {
        hp_vocab *v = t->shapes->vocab;
        t->globals[all->globals.items[i]->index] = t->shapes->globals[i];
        if (hp_is_exposed(entry->survey, all->globals.items[i], entry->kind != HP_ANY_CLIENT))
            t->exposed = hp_or(v, t->exposed, hp_atom(v, t->shapes->globals[i], 0, 0));
    }
    hp_program *program = &t->shapes->program;
    program->complete = complete;
    program->context = t;
    for (unsigned i = 0; i < all->functions.count; i++) {
        hp_procedure *procedure = hp_add_procedure(program, all->functions.items[i]->name);
        procedure->entry = HP_ENTRY_LOCATION;
        procedure->exit = HP_EXIT_LOCATION;
        procedure->unfolded = options.fold_less && !all->functions.items[i]->is_client;
        procedure->recursive = all->functions.items[i]->is_client;
        t->procedures[all->functions.items[i]->index] = procedure;
    }
    for (unsigned i = 0; i < layout.recursive_calls.count; i++) {
        hp_procedure *callee = t->procedures[layout.recursive_calls.items[i]->callee->index];
        callee->unfolded = false;
        callee->recursive = true;
    }
    t->start = t->procedures[entry->start->index];
    hp_need_procedure(program, t->start);
    return t;
}
