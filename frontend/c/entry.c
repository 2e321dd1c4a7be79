#include "frontend/c/entry.h"

#include <string.h>

#include "frontend/lower/types.h"

hp_instruction *hp_append(hp_script *script, CXCursor cursor, hp_instruction i) {
    i.cursor = cursor;
    i.quiet = true;
    i.from = script->here;
    i.to = script->here = script->function->location_count++;
    return hp_add_instruction(script->module, script->function, i);
}

static bool starts_as_written(const hp_global *global, hp_entry_kind kind) {
    return global->defined && (kind != HP_ANY_CALLER || global->constant);
}

static void make_global(hp_script *start, const hp_global *global, hp_entry_kind kind) {
    hp_number size = global->size < 0 ? hp_any(HP_INT64) : hp_exact(HP_INT64, global->size);
    hp_append(start, global->cursor,
              (hp_instruction){.opcode = HP_IR_ALLOCATE,
                               .target = hp_address_of_global(global),
                               .a = hp_number_value(size),
                               .storage = HP_STATIC,
                               .contents = starts_as_written(global, kind) ? HP_ZERO_BYTES
                                                                           : HP_GIVEN_BYTES});
}

static void make_globals(hp_script *start, const hp_entry *entry) {
    hp_arena *arena = start->module->arena;
    bool *made = HP_NEW_ARRAY(arena, bool, start->module->globals.count);
    HP_VECTOR(const hp_function *) users = {0};
    HP_PUSH(arena, users, entry->function);
    for (unsigned f = 0; f < users.count; f++) {
        const hp_footprint *all = hp_footprint_of(entry->survey, users.items[f]);
        for (unsigned i = 0; i < all->globals.count; i++) {
            const hp_global *global = all->globals.items[i];
            if (made[global->index])
                continue;
            made[global->index] = true;
            make_global(start, global, entry->kind);
            if (global->initializer && starts_as_written(global, entry->kind))
                HP_PUSH(arena, users, global->initializer);
        }
    }
    for (unsigned f = 1; f < users.count; f++)
        hp_append(start, users.items[f]->cursor,
                  (hp_instruction){.opcode = HP_IR_CALL, .callee = users.items[f]});
}

/* From the least of its constants to the greatest. */
static hp_number range_of_enumeration(hp_arena *arena, hp_type type) {
    hp_cursors parts = hp_children(arena, clang_getTypeDeclaration(type.clang));
    hp_number range = {0};
    for (unsigned i = 0; i < parts.count; i++) {
        if (clang_getCursorKind(parts.items[i]) != CXCursor_EnumConstantDecl)
            continue;
        int64_t value = hp_exact(type.number, clang_getEnumConstantDeclValue(parts.items[i])).low;
        hp_number one = hp_range(type.number, value, value);
        if (range.kind == HP_BLANK)
            range = one;
        hp_number_join(&range, one, false);
    }
    return range.kind == HP_BLANK ? hp_any(type.number) : range;
}

hp_value hp_any_argument(hp_script *script, const hp_function *callee, unsigned index) {
    bool declared = (int)index < clang_Cursor_getNumArguments(callee->cursor);
    CXCursor parameter =
        declared ? clang_Cursor_getArgument(callee->cursor, index) : callee->cursor;
    hp_type type = hp_type_of(parameter);
    bool pointer = callee->parameters.items[index].pointer;
    hp_value any = hp_number_value(hp_any(type.number));
    if (type.kind != HP_INTEGER_TYPE && !pointer)
        return any;
    hp_instruction make = {.opcode = HP_IR_INPUT,
                           .target = hp_add_slot(script->module, script->function, NULL, pointer)};
    if (pointer && declared && type.kind == HP_INTEGER_TYPE) { /* it may not be an address */
        any.pointer = true;
        return any;
    }
    if (pointer) {
        make.opcode = HP_IR_OUTSIDE;
        make.may_fail = declared && type.kind == HP_POINTER_TYPE;
        make.offset = index + 1;
    } else {
        make.a = any;
    }
    if (type.clang.kind == CXType_Enum)
        make.b = hp_number_value(range_of_enumeration(script->module->arena, type));
    if (strcmp(callee->name, "main") == 0) {
        make.may_fail = false;
        make.a.number.low = 0;
        make.b = make.a;
        make.b.number.low = 1;
    }
    return hp_append(script, parameter, make)->target;
}

hp_entry hp_entry_of(hp_module *module, hp_survey *survey, const hp_function *function,
                     hp_entry_kind kind) {
    hp_entry entry = {.module = module, .survey = survey, .function = function, .kind = kind};
    hp_script start = {module, hp_add_function(module, "<start>", function->cursor),
                       HP_ENTRY_LOCATION};
    make_globals(&start, &entry);
    hp_instruction call = {.opcode = HP_IR_CALL, .callee = function};
    for (unsigned i = 0; i < function->parameters.count; i++) {
        hp_value argument = hp_any_argument(&start, function, i);
        HP_PUSH(module->arena, call.values, argument);
        if (argument.kind == HP_SLOT_VALUE)
            HP_PUSH(module->arena, call.dead, argument.slot);
    }
    hp_append(&start, function->cursor, call);
    hp_append(&start, function->cursor, (hp_instruction){.opcode = HP_IR_EXIT});
    entry.start = start.function;
    entry.footprint = *hp_footprint_of(survey, start.function);
    entry.has_givens = kind != HP_PROGRAM_START || entry.footprint.meets_outside;
    return entry;
}
