#include "frontend/lower/scope.h"

hp_label *hp_new_label(hp_builder *b) {
    return hp_copy(b->arena, &(hp_label){hp_new_location(b), b->scope}, sizeof(hp_label));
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

void hp_open_scope(hp_builder *b, CXCursor cursor) {
    hp_scope *scope = HP_NEW(b->arena, hp_scope);
    *scope = (hp_scope){.parent = b->scope, .depth = depth_of(b->scope) + 1};
    move_to(b, cursor, scope, false);
}

void hp_close_scope(hp_builder *b, CXCursor cursor) {
    move_to(b, cursor, b->scope->parent, true);
}

hp_value hp_add_variable(hp_builder *b, const char *name, hp_type type, bool in_memory) {
    hp_value slot = hp_add_slot(b->symbols->module, b->function, name,
                                in_memory || type.kind == HP_POINTER_TYPE);
    if (in_memory)
        b->function->slots.items[slot.slot].object_size = type.size < 0 ? 0 : type.size;
    HP_PUSH(b->arena, b->scope->variables, slot);
    return slot;
}

hp_value hp_declare_local(hp_builder *b, CXCursor declaration) {
    hp_type type = hp_type_of(declaration);
    hp_value slot =
        hp_add_variable(b, hp_spelling(b->arena, declaration), type,
                        !hp_is_scalar(type) || hp_cursor_get(&b->in_memory, declaration));
    hp_cursor_put(&b->variables, b->arena, declaration, hp_copy(b->arena, &slot, sizeof slot));
    return slot;
}

static void make_objects(hp_builder *b, CXCursor cursor, const hp_scope *scope) {
    for (unsigned i = 0; i < scope->variables.count; i++) {
        hp_value slot = scope->variables.items[i];
        int64_t size = b->function->slots.items[slot.slot].object_size;
        if (size >= 0)
            hp_emit(b, cursor,
                    (hp_instruction){.opcode = HP_IR_ALLOCATE,
                                     .target = slot,
                                     .a = hp_number_value(hp_exact(HP_INT64, size)),
                                     .storage = HP_ON_STACK});
    }
}

static void emit_jump(hp_builder *b, const hp_jump *jump) {
    b->here = jump->from.location;
    hp_instruction end = {.opcode = HP_IR_END_SCOPE, .at_end = jump->at_end};
    const hp_scope *left = jump->from.scope;
    const hp_scope *entered = jump->to->scope;
    while (left != entered) {
        if (left && left->depth >= depth_of(entered)) {
            for (unsigned i = 0; i < left->variables.count; i++)
                HP_PUSH(b->arena, end.values, left->variables.items[i]);
            left = left->parent;
        } else {
            make_objects(b, jump->cursor, entered);
            entered = entered->parent;
        }
    }
    if (!end.values.count)
        end.opcode = HP_IR_SKIP;
    hp_emit(b, jump->cursor, end)->to = jump->to->location;
}

void hp_emit_jumps(hp_builder *b) {
    for (unsigned i = 0; i < b->jumps.count; i++)
        emit_jump(b, &b->jumps.items[i]);
}
