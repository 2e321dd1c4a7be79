#include "frontend/c/translate.h"

#include "frontend/c/roles.h"
#include "frontend/shape/checks.h"
#include "frontend/shape/cutpoints.h"
#include "frontend/shape/lanes.h"
#include "frontend/shape/links.h"
#include "frontend/shape/memory.h"
#include "frontend/shape/stash.h"

/* The action of one instruction, as it is put together. */
typedef struct {
    const hp_translation *t;
    hp_shapes *s;
    hp_vocab *v;
    const hp_instruction *i;
    hp_actions steps;
    bool drops; /* a reference may have been lost */
} edge;

static void add(edge *e, hp_action *step) {
    HP_PUSH(e->v->arena, e->steps, step);
}

static hp_holder slot_holder(const edge *e, unsigned index) {
    const hp_slot *slot = &e->i->function->slots.items[index];
    return (hp_holder){slot->pointer ? e->s->variables[slot->pointer_index] : NULL,
                       hp_register(index)};
}

static hp_holder holder_of(const edge *e, hp_value value) {
    if (value.kind == HP_SLOT_VALUE)
        return slot_holder(e, value.slot);
    if (value.kind == HP_GLOBAL_ADDRESS)
        return (hp_holder){e->t->globals[value.global->index], hp_int64(0)};
    return (hp_holder){NULL, hp_literal(value.number)};
}

static const hp_formula *targets_of(const edge *e, hp_holder holder) {
    return holder.target ? hp_atom(e->v, holder.target, 0, 0) : hp_constant(e->v, HP_FALSE);
}

/* `to` is empty. */
static void put(edge *e, hp_holder to, hp_holder from) {
    if (to.target && from.target)
        add(e, hp_do_assign(e->v, to.target, targets_of(e, from)));
    if (to.number.kind != HP_LITERAL)
        add(e, hp_do_move(e->v, to.number, from.number));
}

static void put_value(edge *e, hp_holder to, hp_value value) {
    put(e, to, holder_of(e, value));
    if (hp_is_null(value))
        add(e, hp_do_note(e->v, HP_NOTE_NULL, to.number));
}

static hp_action *overwrite(edge *e, const hp_predicate *variable, const hp_formula *value) {
    hp_change changes[] = {
        {e->s->old, hp_or(e->v, hp_atom(e->v, e->s->old, 0, 0), hp_atom(e->v, variable, 0, 0))},
        {variable, value}};
    return hp_do_update(e->v, changes, 2);
}

/* A temporary is empty until it is given its value. */
static void set_target(edge *e, hp_holder from) {
    hp_value target = e->i->target;
    hp_holder to = holder_of(e, target);
    if (to.target && target.kind == HP_SLOT_VALUE &&
        e->i->function->slots.items[target.slot].name) {
        add(e, overwrite(e, to.target, targets_of(e, from)));
        e->drops = true;
        from.target = NULL;
    }
    put(e, to, from);
}

static hp_action *clear(edge *e, hp_holder holder, bool *drops) {
    hp_action *blank = hp_do_move(e->v, holder.number, hp_literal((hp_number){0}));
    if (!holder.target)
        return blank;
    *drops = true;
    return HP_SEQUENCE(e->v, overwrite(e, holder.target, hp_constant(e->v, HP_FALSE)), blank);
}

/* Gives what `from` holds to the empty `to`, which keeps it. */
static void hand_over(edge *e, hp_holder to, hp_holder from) {
    put(e, to, from);
    if (from.target)
        add(e, hp_do_assign(e->v, from.target, hp_constant(e->v, HP_FALSE)));
    add(e, hp_do_move(e->v, from.number, hp_literal((hp_number){0})));
}

static void translate_offset(edge *e) {
    const hp_instruction *i = e->i;
    hp_holder pointer = holder_of(e, i->a);
    hp_operand result = e->s->value.number;
    hp_action *move =
        hp_do_compute(e->v, result, i->op, HP_INT64, pointer.number, holder_of(e, i->b).number);
    /* A null pointer stays recognisable: it keeps its value if it is only accessed through, and
     * otherwise stays exact while the result is small. */
    hp_action *displace = hp_do_compute(e->v, result, HP_DISPLACE, HP_INT64, pointer.number,
                                        holder_of(e, i->b).number);
    hp_action *stay = hp_do_move(e->v, result, pointer.number);
    if (i->accessed)
        displace = hp_switch(e->v, pointer.number, &(int64_t){0}, &stay, 1, displace);
    if (i->op != HP_DISPLACE)
        move = hp_if(e->v, hp_points(e->s, pointer), move, displace);
    add(e, move);
    set_target(e, (hp_holder){pointer.target, result});
}

/* A difference between two objects could hide a reference, so no failing run may rest on one. */
static void translate_distance(edge *e) {
    hp_holder x = holder_of(e, e->i->a);
    hp_holder y = holder_of(e, e->i->b);
    hp_operand result = holder_of(e, e->i->target).number;
    const hp_formula *same = hp_exists(e->v, 0, hp_and(e->v, targets_of(e, x), targets_of(e, y)));
    add(e, hp_if(e->v, same, hp_do_compute(e->v, result, HP_SUBTRACT, HP_INT64, x.number, y.number),
                 hp_by_mode(e->v, hp_do_move(e->v, result, hp_literal(hp_any(HP_INT64))),
                            hp_stop(e->v))));
}

static void translate_assumption(edge *e) {
    const hp_instruction *i = e->i;
    hp_holder x = holder_of(e, i->a);
    hp_holder y = holder_of(e, i->b);
    bool equality = i->relation == HP_EQ || i->relation == HP_NE;
    if (!i->a.pointer && !i->b.pointer) {
        add(e, hp_if_compare(e->v, x.number, i->relation, y.number, i->type, NULL, hp_stop(e->v)));
    } else if (equality && hp_is_null(i->b)) {
        add(e, hp_assume_null(e->s, x, i->relation, 0));
    } else if (equality && hp_is_null(i->a)) {
        add(e, hp_assume_null(e->s, y, i->relation, HP_SECOND_OPERAND));
    } else {
        put(e, e->s->base, x);
        put(e, e->s->value, y);
        add(e, hp_assume_pointers(e->s, i->relation));
    }
}

static void translate_store(edge *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    if (i->b.pointer) {
        put_value(e, s->value, i->b);
        hp_action *tag = hp_do_compute(e->v, s->value.number, HP_TAG, HP_INT64, s->value.number,
                                       hp_int64(hp_member_tag(i->member)));
        add(e, hp_by_mode(e->v, tag, NULL));
        add(e, hp_store_pointer(s, i->size, e->t->options.roles[i->member->index] != HP_OWNING));
        return;
    }
    hp_action *keep = hp_do_compute(e->v, s->value.number, HP_CONVERT, i->type,
                                    holder_of(e, i->b).number, (hp_operand){0});
    add(e, i->member->varies && !e->t->options.all_numbers ? hp_by_mode(e->v, NULL, keep) : keep);
    add(e, hp_store_number(s, i->size));
}

/* Keeps objects of different structs apart, even if their layout is the same. */
static void mark_type(edge *e) {
    CXCursor member = clang_getCursorReferenced(e->i->cursor);
    if (clang_getCursorKind(member) != CXCursor_FieldDecl)
        return;
    unsigned line = 0;
    clang_getFileLocation(clang_getCursorLocation(clang_getCursorSemanticParent(member)), NULL,
                          &line, NULL, NULL);
    hp_operand type = hp_cell(e->s->type_column, e->s->base.target);
    hp_action *mark =
        hp_if_kind(e->v, type, HP_BLANK, hp_do_move(e->v, type, hp_int64(line)), NULL);
    add(e, hp_by_mode(e->v, mark, NULL));
}

static void translate_access(edge *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    put(e, s->base, holder_of(e, i->a));
    add(e, hp_do_compute(e->v, s->address, HP_ADD, HP_INT64, s->base.number, hp_int64(i->offset)));
    e->drops = i->opcode != HP_IR_LOAD;
    if (i->opcode == HP_IR_STORE) {
        translate_store(e);
        mark_type(e);
    } else if (i->opcode == HP_IR_FILL) {
        add(e, hp_fill_bytes(s, i->size, i->contents));
    } else if (i->target.pointer) {
        add(e, hp_load_pointer(s, i->size));
        set_target(e, s->value);
    } else {
        add(e, hp_load_number(s, i->size));
        if (i->target.kind != HP_NO_VALUE)
            add(e, hp_do_compute(e->v, holder_of(e, i->target).number, HP_CONVERT, i->type,
                                 s->value.number, (hp_operand){0}));
    }
}

static void translate_allocation(edge *e) {
    const hp_instruction *i = e->i;
    hp_shapes *s = e->s;
    hp_action *make = hp_new_object(s, i->storage, i->contents);
    if (i->storage == HP_ON_HEAP && !e->t->options.malloc_never_fails) {
        hp_number failed = hp_exact(HP_INT64, 0);
        failed.kind = HP_MARKED;
        make = hp_choice(e->v, make,
                         HP_SEQUENCE(e->v, hp_do_move(e->v, s->base.number, hp_literal(failed)),
                                     hp_do_note(e->v, HP_NOTE_ALLOCATION_FAILED, s->base.number)));
    }
    put(e, s->value, holder_of(e, i->a));
    add(e, make);
    set_target(e, s->base);
}

static void translate_scope_end(edge *e) {
    for (unsigned k = 0; k < e->i->values.count; k++) {
        unsigned slot = e->i->values.items[k].slot;
        hp_holder holder = slot_holder(e, slot);
        if (e->i->function->slots.items[slot].object_size >= 0) {
            add(e, hp_do_assign(e->v, e->s->base.target, targets_of(e, holder)));
            add(e, hp_end_object(e->s));
        }
        add(e, clear(e, holder, &e->drops));
    }
}

static void translate_arguments(edge *e) {
    const hp_instruction *i = e->i;
    for (unsigned k = 0; k < i->values.count; k++) {
        hp_value value = i->values.items[k];
        hp_holder argument = e->s->arguments[k];
        if (i->opcode == HP_IR_PARAMETERS)
            hand_over(e, holder_of(e, value), argument);
        else if (value.pointer || e->t->options.all_numbers || i->callee->needs_parameter[k])
            put_value(e, argument, value);
        else
            add(e, hp_by_mode(e->v, NULL,
                              hp_do_move(e->v, argument.number, holder_of(e, value).number)));
    }
}

static void translate_result(edge *e) {
    const hp_instruction *i = e->i;
    hp_holder result = e->s->result;
    if (i->target.kind == HP_NO_VALUE)
        return;
    set_target(e, result);
    hand_over(e, (hp_holder){0}, result);
}

static void translate_operation(edge *e) {
    const hp_instruction *i = e->i;
    hp_vocab *v = e->v;
    hp_operand target = holder_of(e, i->target).number;
    hp_operand a = holder_of(e, i->a).number;
    switch (i->opcode) {
    case HP_IR_COPY:
        set_target(e, holder_of(e, i->a));
        add(e, hp_is_null(i->a) ? hp_do_note(v, HP_NOTE_NULL, target) : NULL);
        break;
    case HP_IR_COMPUTE:
        add(e, hp_do_compute(v, target, i->op, i->type, a, holder_of(e, i->b).number));
        break;
    case HP_IR_OFFSET:
        translate_offset(e);
        break;
    case HP_IR_DISTANCE:
        translate_distance(e);
        break;
    case HP_IR_INPUT: {
        hp_action *input = hp_do_input(v, target, i->a.number);
        add(e, i->b.kind ? hp_by_mode(v, input, hp_do_input(v, target, i->b.number)) : input);
        break;
    }
    case HP_IR_ASSUME:
        translate_assumption(e);
        break;
    case HP_IR_LOAD:
    case HP_IR_STORE:
    case HP_IR_FILL:
        translate_access(e);
        break;
    case HP_IR_ALLOCATE:
        translate_allocation(e);
        break;
    case HP_IR_FREE:
        put(e, e->s->base, holder_of(e, i->a));
        add(e, hp_free_block(e->s));
        e->drops = true;
        break;
    case HP_IR_END_SCOPE:
        translate_scope_end(e);
        break;
    case HP_IR_CALL:
        translate_arguments(e);
        break;
    case HP_IR_PARAMETERS:
        add(e, hp_enter_with_held(e->s));
        translate_arguments(e);
        break;
    case HP_IR_RETURN:
        put_value(e, e->s->result, i->a);
        break;
    case HP_IR_RESULT:
        add(e, hp_unstash_links(e->s));
        add(e, hp_release_held(e->s));
        translate_result(e);
        break;
    case HP_IR_EXIT:
        add(e, hp_by_mode(v, hp_stop(v), hp_fail(e->s, HP_RUN_ENDS, (hp_operand){0})));
        break;
    case HP_IR_FAIL:
    case HP_IR_UNSUPPORTED:
        add(e,
            hp_fail(e->s, i->opcode == HP_IR_FAIL ? HP_ASSERTION : HP_NO_MODEL, (hp_operand){0}));
        break;
    default:
        if (i->opcode > HP_IR_LOOP_END)
            add(e, hp_fail(e->s, HP_UNKNOWN_POINTER, (hp_operand){0}));
    }
}

/* Once the arguments are set and the dead slots cleared. */
static void prepare_call(edge *e) {
    const hp_translation *t = e->t;
    add(e, hp_hand_over_lanes(e->s));
    for (unsigned k = 0; k < t->layout.recursive_calls.count; k++) {
        if (t->layout.recursive_calls.items[k] != e->i)
            continue;
        add(e, hp_stash_links(e->s, hp_weak_reads(e->v->arena, t->entry, t->layout,
                                                  t->options.roles, e->i->callee)));
        add(e, hp_drop_anchors(e->s, t->options.cutpoints));
    }
}

static hp_action *clear_all(edge *e, hp_indices slots, bool *drops) {
    hp_action *steps = NULL;
    for (unsigned k = 0; k < slots.count; k++)
        steps = HP_SEQUENCE(e->v, steps, clear(e, slot_holder(e, slots.items[k]), drops));
    return steps;
}

static hp_action *translate_instruction(const hp_translation *t, const hp_instruction *i) {
    edge e = {.t = t, .s = t->shapes, .v = t->shapes->vocab, .i = i};
    translate_operation(&e);
    bool marks_way = i->opcode == HP_IR_ASSUME || i->opcode == HP_IR_CASE || hp_marks_loop(i);
    if (marks_way && !i->quiet)
        add(&e, hp_do_note(e.v, HP_NOTE_PASSED, (hp_operand){0}));
    add(&e, clear_all(&e, i->dead, &e.drops));
    bool drops_early = false;
    hp_action *early =
        HP_SEQUENCE(e.v, t->options.all_numbers ? NULL : clear_all(&e, i->irrelevant, &drops_early),
                    t->options.clear_early ? clear_all(&e, i->unused, &drops_early) : NULL);
    add(&e, hp_by_mode(e.v, early, NULL));
    if (e.drops || drops_early)
        add(&e, hp_collect(e.s));
    if (i->callee)
        prepare_call(&e);
    return hp_sequence(e.v, e.steps.items, e.steps.count);
}

static void complete(void *context, hp_procedure *procedure) {
    const hp_translation *t = context;
    hp_vocab *v = t->shapes->vocab;
    const hp_function *function = t->functions[procedure->index];
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        HP_PUSH(v->arena, procedure->edges,
                (hp_edge){i->from, i->to, translate_instruction(t, i),
                          i->callee ? t->procedures[i->callee->index] : NULL, i});
    }
    if (t->entry->footprint.globals.count) {
        hp_footprint footprint = hp_footprint_of(v->arena, t->entry->module, function);
        const hp_formula *used = hp_constant(v, HP_FALSE);
        for (unsigned k = 0; k < footprint.globals.count; k++)
            used = hp_or(v, used, hp_atom(v, t->globals[footprint.globals.items[k]->index], 0, 0));
        procedure->uses = hp_query_of(v, used, 1, 0, 0);
    }
    hp_finish_procedure(&t->shapes->program, procedure);
}

hp_translation *hp_translate(hp_arena *arena, const hp_entry *entry, hp_layout layout,
                             hp_translation_options options) {
    hp_translation *t = HP_NEW(arena, hp_translation);
    const hp_footprint *all = &entry->footprint;
    t->entry = entry;
    t->options = options;
    t->layout = layout;
    hp_dimensions size = hp_dimensions_of(arena, entry, layout, options.roles, options.all_numbers);
    size.rings = options.rings;
    t->shapes = hp_shapes_new(arena, size);
    t->functions = all->functions.items;
    t->procedures = HP_NEW_ARRAY(arena, hp_procedure *, entry->module->functions.count);
    t->globals = HP_NEW_ARRAY(arena, const hp_predicate *, entry->module->globals.count);
    for (unsigned i = 0; i < all->globals.count; i++)
        t->globals[all->globals.items[i]->index] = t->shapes->globals[i];
    hp_program *program = &t->shapes->program;
    program->complete = complete;
    program->context = t;
    for (unsigned i = 0; i < all->functions.count; i++) {
        hp_procedure *procedure = hp_add_procedure(program, all->functions.items[i]->name);
        procedure->entry = HP_ENTRY_LOCATION;
        procedure->exit = HP_EXIT_LOCATION;
        procedure->unfolded = options.fold_less;
        t->procedures[all->functions.items[i]->index] = procedure;
    }
    for (unsigned i = 0; i < layout.recursive_calls.count; i++)
        t->procedures[layout.recursive_calls.items[i]->callee->index]->unfolded = false;
    t->start = t->procedures[entry->start->index];
    hp_need_procedure(program, t->start);
    return t;
}
