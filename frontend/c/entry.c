#include "frontend/c/entry.h"

#include <string.h>

#include "frontend/lower/types.h"

typedef struct {
    hp_arena *arena;
    bool *has_function, *has_global;
    hp_footprint found;
} walk;

static walk start_walk(hp_arena *arena, const hp_module *module) {
    return (walk){.arena = arena,
                  .has_function = HP_NEW_ARRAY(arena, bool, module->functions.count),
                  .has_global = HP_NEW_ARRAY(arena, bool, module->globals.count)};
}

static void visit_value(walk *w, hp_value value) {
    if (value.kind == HP_GLOBAL_ADDRESS && !w->has_global[value.global->index]) {
        w->has_global[value.global->index] = true;
        HP_PUSH(w->arena, w->found.globals, value.global);
    }
}

static void visit(walk *w, const hp_function *function) {
    if (w->has_function[function->index])
        return;
    w->has_function[function->index] = true;
    HP_PUSH(w->arena, w->found.functions, function);
    for (unsigned k = 0; k < function->code.count; k++) {
        const hp_instruction *i = function->code.items[k];
        visit_value(w, i->target);
        visit_value(w, i->a);
        visit_value(w, i->b);
        visit_value(w, i->c);
        for (unsigned n = 0; n < i->values.count; n++)
            visit_value(w, i->values.items[n]);
        if (i->callee)
            visit(w, i->callee);
    }
}

hp_footprint hp_footprint_of(hp_arena *arena, const hp_module *module,
                             const hp_function *function) {
    walk w = start_walk(arena, module);
    visit(&w, function);
    return w.found;
}

static bool starts_as_written(const hp_global *global, hp_entry_kind kind) {
    return global->defined && (kind == HP_PROGRAM_START || global->constant);
}

static void append(hp_module *module, hp_function *start, CXCursor cursor, hp_instruction i) {
    i.cursor = cursor;
    i.quiet = true;
    i.from = start->code.count ? start->location_count - 1 : HP_ENTRY_LOCATION;
    i.to = start->location_count++;
    hp_add_instruction(module, start, i);
}

static void make_global(hp_module *module, hp_function *start, const hp_global *global,
                        hp_entry_kind kind) {
    hp_number size = global->size < 0 ? hp_any(HP_INT64) : hp_exact(HP_INT64, global->size);
    append(module, start, global->cursor,
           (hp_instruction){.opcode = HP_IR_ALLOCATE,
                            .target = hp_address_of_global(global),
                            .a = hp_number_value(size),
                            .storage = HP_STATIC,
                            .contents = starts_as_written(global, kind) ? HP_ZERO_BYTES
                                                                        : HP_UNKNOWN_BYTES});
}

/* The environment chooses the numbers that a program starts with. A library's caller may be bound
 * by a contract, so no failing run may depend on its arguments. */
static hp_value make_argument(hp_module *module, hp_function *start, const hp_entry *entry,
                              unsigned index) {
    CXCursor parameter = clang_Cursor_getArgument(entry->function->cursor, index);
    hp_type type = hp_type_of(parameter);
    hp_value unknown = hp_number_value(hp_any(type.number));
    unknown.pointer = type.kind == HP_POINTER_TYPE;
    if (entry->kind == HP_ANY_CALLER || type.kind != HP_INTEGER_TYPE)
        return unknown;
    hp_instruction input = {
        .opcode = HP_IR_INPUT, .target = hp_add_slot(module, start, NULL, false), .a = unknown};
    if (strcmp(entry->function->name, "main") == 0) {
        input.a.number.low = 0;
        input.b = input.a;
        input.b.number.low = 1;
    }
    append(module, start, parameter, input);
    return input.target;
}

hp_entry hp_entry_of(hp_module *module, const hp_function *function, hp_entry_kind kind) {
    hp_entry entry = {.module = module, .function = function, .kind = kind};
    hp_function *start = hp_add_function(module, "<start>", function->cursor);
    walk w = start_walk(module->arena, module);
    visit(&w, function);
    for (unsigned i = 0; i < w.found.globals.count; i++) {
        const hp_global *global = w.found.globals.items[i];
        make_global(module, start, global, kind);
        if (global->initializer && starts_as_written(global, kind))
            visit(&w, global->initializer);
        if (kind == HP_ANY_CALLER && !global->constant)
            entry.changeable = global;
    }
    for (unsigned i = 0; i < w.found.globals.count; i++) {
        const hp_global *global = w.found.globals.items[i];
        if (global->initializer && starts_as_written(global, kind))
            append(module, start, global->cursor,
                   (hp_instruction){.opcode = HP_IR_CALL, .callee = global->initializer});
    }
    hp_instruction call = {.opcode = HP_IR_CALL, .callee = function};
    for (unsigned i = 0; i < function->parameters.count; i++) {
        hp_value argument = make_argument(module, start, &entry, i);
        HP_PUSH(module->arena, call.values, argument);
    }
    append(module, start, function->cursor, call);
    append(module, start, function->cursor, (hp_instruction){.opcode = HP_IR_EXIT});
    visit(&w, start);
    entry.start = start;
    entry.footprint = w.found;
    return entry;
}
