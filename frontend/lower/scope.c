#include "frontend/lower/scope.h"

#include "frontend/lower/cleanup.h"

hp_label *hp_new_label(hp_builder *b) {
    return hp_copy(b->arena, &(hp_label){hp_new_location(b), b->scope}, sizeof(hp_label));
}

/* Labels are told apart by where they are, since `__label__` allows several of one name. */
hp_label *hp_label_for(hp_builder *b, CXCursor statement) {
    uint64_t key = clang_getCursorLocation(statement).int_data;
    unsigned probe = 0;
    hp_label *label = hp_table_next(&b->labels, key, &probe);
    if (!label) {
        label = hp_new_label(b);
        hp_table_add(&b->labels, b->arena, key, label);
    }
    return label;
}

static void add_jump(hp_builder *b, CXCursor cursor, const hp_label *to, bool at_end) {
    HP_PUSH(b->arena, b->jumps, (hp_jump){{b->here, b->scope}, to, cursor, at_end});
}

void hp_jump_to(hp_builder *b, CXCursor cursor, const hp_label *to) {
    add_jump(b, cursor, to, false);
    hp_halt(b);
}

static void move_to(hp_builder *b, CXCursor cursor, hp_scope *scope, bool at_end) {
    hp_label *next = hp_new_label(b);
    next->scope = scope;
    add_jump(b, cursor, next, at_end);
    b->here = next->location;
    b->scope = scope;
}

static unsigned depth_of(const hp_scope *scope) {
    return scope ? scope->depth : 0;
}

static void open_scope(hp_builder *b, CXCursor cursor, hp_scope_kind kind) {
    hp_scope *scope = HP_NEW(b->arena, hp_scope);
    *scope = (hp_scope){.parent = b->scope, .depth = depth_of(b->scope) + 1, .kind = kind};
    move_to(b, cursor, scope, false);
}

void hp_open_scope(hp_builder *b, CXCursor cursor) {
    open_scope(b, cursor, HP_BLOCK);
}

void hp_open_rest_of_block(hp_builder *b, CXCursor cursor) {
    open_scope(b, cursor, HP_REST_OF_BLOCK);
}

static hp_scope *current_block(const hp_builder *b) {
    hp_scope *scope = b->scope;
    while (scope->kind != HP_BLOCK)
        scope = scope->parent;
    return scope;
}

void hp_close_scope(hp_builder *b, CXCursor cursor) {
    move_to(b, cursor, current_block(b)->parent, true);
}

void hp_return_to_scope(hp_builder *b, CXCursor cursor, hp_scope *outer) {
    if (b->scope != outer)
        move_to(b, cursor, outer, false);
}

static hp_value add_object(hp_builder *b, const char *name, int64_t size) {
    hp_value slot = hp_add_slot(b->symbols->module, b->function, name, true);
    b->function->slots.items[slot.slot].object_size = size < 0 ? 0 : size;
    return slot;
}

hp_value hp_open_temporary(hp_builder *b, CXCursor cursor, const char *name, int64_t size) {
    open_scope(b, cursor, HP_TEMPORARY);
    hp_value slot = add_object(b, name, size);
    HP_PUSH(b->arena, b->scope->variables, slot);
    return slot;
}

hp_value hp_add_variable(hp_builder *b, const char *name, hp_type type, bool in_memory) {
    hp_value slot = in_memory ? add_object(b, name, type.size)
                              : hp_add_slot(b->symbols->module, b->function, name,
                                            type.kind == HP_POINTER_TYPE);
    hp_scope *block = current_block(b);
    HP_PUSH(b->arena, block->variables, slot);
    return slot;
}

static hp_value name_slot(hp_builder *b, CXCursor declaration, hp_value slot) {
    b->function->slots.items[slot.slot].declaration = declaration;
    hp_cursor_put(&b->variables, b->arena, declaration, hp_copy(b->arena, &slot, sizeof slot));
    return slot;
}

hp_value hp_declare_local(hp_builder *b, CXCursor declaration) {
    hp_type type = hp_type_of(declaration);
    if (hp_cursor_get(&b->symbols->carriers, declaration))
        type.kind = HP_POINTER_TYPE;
    bool in_memory = !hp_is_scalar(type) || hp_cursor_get(&b->in_memory, declaration);
    return name_slot(b, declaration,
                     hp_add_variable(b, hp_spelling(b->arena, declaration), type, in_memory));
}

static void allocate(hp_builder *b, CXCursor cursor, hp_value slot, hp_value size) {
    hp_emit(b, cursor,
            (hp_instruction){
                .opcode = HP_IR_ALLOCATE, .target = slot, .a = size, .storage = HP_ON_STACK});
}

void hp_declare_array(hp_builder *b, CXCursor declaration, hp_value size) {
    const char *name = hp_spelling(b->arena, declaration);
    hp_open_rest_of_block(b, declaration);
    hp_value slot = name_slot(b, declaration, add_object(b, name, 0));
    HP_PUSH(b->arena, b->scope->late, slot);
    allocate(b, declaration, slot, size);
}

hp_value hp_add_lasting_pointer(hp_builder *b, const char *name) {
    hp_scope *outermost = b->scope;
    while (outermost->parent)
        outermost = outermost->parent;
    hp_value slot = hp_add_slot(b->symbols->module, b->function, name, true);
    HP_PUSH(b->arena, outermost->late, slot);
    return slot;
}

hp_value hp_allocate_until_return(hp_builder *b, CXCursor cursor, hp_value size) {
    hp_value slot = hp_add_lasting_pointer(b, "a block from 'alloca'");
    b->function->slots.items[slot.slot].object_size = 0;
    unsigned first = hp_new_location(b);
    hp_go_on_if(b, cursor, slot, HP_NE, hp_pointer_value(hp_exact(HP_INT64, 0)), first);
    hp_unsupported(b, cursor, "'alloca' in a loop");
    hp_go_to(b, first);
    b->here = first;
    allocate(b, cursor, slot, size);
    return slot;
}

static void make_objects(hp_builder *b, CXCursor cursor, const hp_scope *scope) {
    for (unsigned i = 0; i < scope->variables.count; i++) {
        hp_value slot = scope->variables.items[i];
        int64_t size = b->function->slots.items[slot.slot].object_size;
        if (size >= 0)
            allocate(b, cursor, slot, hp_integer(size));
    }
    for (unsigned i = 0; scope->kind == HP_BLOCK && i < scope->late.count; i++)
        hp_emit_copy(b, cursor, scope->late.items[i], hp_pointer_value(hp_exact(HP_INT64, 0)));
}

static void end_variables(hp_builder *b, const hp_jump *jump, hp_values *ended) {
    if (ended->count)
        hp_emit(
            b, jump->cursor,
            (hp_instruction){.opcode = HP_IR_END_SCOPE, .at_end = jump->at_end, .values = *ended});
    *ended = (hp_values){0};
}

static void leave_scope(hp_builder *b, const hp_jump *jump, hp_scope *scope, hp_values *ended) {
    if (scope->cleanup) {
        end_variables(b, jump, ended);
        b->scope = scope->parent;
        hp_emit_cleanup(b, scope->cleanup);
    }
    for (unsigned i = 0; i < scope->variables.count; i++)
        HP_PUSH(b->arena, *ended, scope->variables.items[i]);
    for (unsigned i = 0; i < scope->late.count; i++)
        HP_PUSH(b->arena, *ended, scope->late.items[i]);
}

static void emit_jump(hp_builder *b, hp_jump jump) {
    b->here = jump.from.location;
    hp_values ended = {0};
    hp_scope *left = jump.from.scope;
    const hp_scope *entered = jump.to->scope;
    while (left != entered) {
        if (left && left->depth >= depth_of(entered)) {
            leave_scope(b, &jump, left, &ended);
            left = left->parent;
        } else {
            make_objects(b, jump.cursor, entered);
            entered = entered->parent;
        }
    }
    end_variables(b, &jump, &ended);
    hp_go_to(b, jump.to->location);
}

void hp_emit_jumps(hp_builder *b) {
    /* Any temporary may hold a value across a jump, so a cleanup gets others. */
    hp_temporaries all = {{b->spare[0].count, b->spare[1].count}};
    for (unsigned i = 0; i < b->jumps.count; i++) {
        hp_restore_temporaries(b, all);
        emit_jump(b, b->jumps.items[i]);
    }
}
