#include "frontend/entry/script.h"

#include <string.h>

#include "frontend/lower/types.h"

hp_script hp_begin_script(hp_module *module, const char *name, CXCursor cursor) {
    return (hp_script){module, hp_add_function(module, name, cursor), .here = HP_ENTRY_LOCATION};
}

unsigned hp_new_place(hp_script *script) {
    return script->function->location_count++;
}

hp_instruction *hp_append(hp_script *script, hp_instruction i) {
    if (!i.cursor.kind)
        i.cursor = script->function->cursor;
    i.quiet = true;
    i.from = script->here;
    i.to = script->here = hp_new_place(script);
    return hp_add_instruction(script->module, script->function, i);
}

void hp_jump(hp_script *script, unsigned to) {
    hp_append(script, (hp_instruction){.opcode = HP_IR_SKIP})->to = to;
    script->here = to;
}

static hp_value temporary(hp_script *script, unsigned index, bool pointer) {
    hp_values *known = &script->temporaries[pointer];
    while (known->count <= index)
        HP_PUSH(script->module->arena, *known,
                hp_add_slot(script->module, script->function, NULL, pointer));
    return known->items[index];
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

static hp_value any_argument(hp_script *script, const hp_function *callee, unsigned index) {
    bool declared = (int)index < clang_Cursor_getNumArguments(callee->cursor);
    CXCursor parameter =
        declared ? clang_Cursor_getArgument(callee->cursor, index) : callee->cursor;
    hp_type type = hp_type_of(parameter);
    bool pointer = callee->parameters.items[index].pointer;
    hp_value any = hp_number_value(hp_any(type.number));
    if (type.kind != HP_INTEGER_TYPE && !pointer)
        return any;
    if (pointer && declared && type.kind == HP_INTEGER_TYPE) { /* it may not be an address */
        any.pointer = true;
        return any;
    }
    hp_instruction make = {
        .opcode = HP_IR_INPUT, .target = temporary(script, index, pointer), .cursor = parameter};
    if (pointer) {
        make.opcode = HP_IR_OUTSIDE;
        make.may_fail = declared && type.kind == HP_POINTER_TYPE;
        make.offset = script->function->is_client ? 0 : index + 1;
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
    return hp_append(script, make)->target;
}

static hp_type parameter_type(const hp_function *function, int index) {
    if (index < 0 || index >= clang_Cursor_getNumArguments(function->cursor) ||
        (unsigned)index >= function->parameters.count)
        return (hp_type){.kind = HP_VOID_TYPE};
    return hp_type_of(clang_Cursor_getArgument(function->cursor, (unsigned)index));
}

static bool may_count(const hp_function *function, int index) {
    hp_type type = parameter_type(function, index);
    return type.kind == HP_INTEGER_TYPE && type.size > 1 &&
           !function->parameters.items[index].pointer;
}

int hp_count_for(const hp_function *function, unsigned pointer) {
    for (int index = (int)pointer + 1; index < (int)function->parameters.count; index++)
        if (may_count(function, index))
            return index;
    return may_count(function, (int)pointer - 1) ? (int)pointer - 1 : -1;
}

static void pair_arguments(hp_script *script, const hp_function *callee, hp_values arguments) {
    for (unsigned i = 0; i < arguments.count; i++) {
        hp_type type = parameter_type(callee, (int)i);
        int count = hp_count_for(callee, i);
        if (type.kind != HP_POINTER_TYPE || count < 0)
            continue;
        int64_t stride = hp_pointee(type).kind == HP_VOID_TYPE ? 1 : hp_pointee(type).size;
        if (stride > 0)
            hp_append(script, (hp_instruction){.opcode = HP_IR_PAIR,
                                               .a = arguments.items[i],
                                               .b = arguments.items[count],
                                               .type = parameter_type(callee, count).number,
                                               .offset = i + 1,
                                               .size = stride});
    }
}

/* What some path returns, if any does. */
static hp_value returned_by(const hp_function *function) {
    for (unsigned k = 0; k < function->code.count; k++)
        if (function->code.items[k]->opcode == HP_IR_RETURN)
            return function->code.items[k]->a;
    return (hp_value){0};
}

hp_instruction *hp_append_call(hp_script *script, const hp_function *callee,
                               const hp_value *arguments, hp_value result) {
    hp_arena *arena = script->module->arena;
    hp_instruction call = {.opcode = HP_IR_CALL, .callee = callee, .cursor = callee->cursor};
    for (unsigned i = 0; i < callee->parameters.count; i++) {
        bool missing = !arguments || arguments[i].kind == HP_NO_VALUE;
        hp_value argument = missing ? any_argument(script, callee, i) : arguments[i];
        HP_PUSH(arena, call.values, argument);
        if (missing && argument.kind == HP_SLOT_VALUE)
            HP_PUSH(arena, call.dead, argument.slot);
    }
    if (!arguments && !script->function->is_client)
        pair_arguments(script, callee, call.values);
    hp_instruction *added = hp_append(script, call);
    hp_instruction take = {.opcode = HP_IR_RESULT, .target = result, .cursor = callee->cursor};
    hp_value returned = returned_by(callee);
    if (returned.kind != HP_NO_VALUE && !returned.pointer) {
        take.target = temporary(script, 0, false);
        HP_PUSH(arena, take.dead, take.target.slot);
    }
    hp_append(script, take);
    return added;
}
