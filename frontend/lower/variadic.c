#include "frontend/lower/variadic.h"

#include <string.h>

#include "frontend/lower/expression.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/record.h"
#include "frontend/lower/scope.h"

enum { ALIGNMENT = 8 };

static int64_t room_for(hp_type type) {
    return type.size <= 0 ? 0 : (type.size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

hp_value hp_pack_arguments(hp_builder *b, const hp_call *call, unsigned first) {
    int64_t size = 0;
    for (unsigned i = first; i < call->arguments.count; i++)
        size += room_for(call->arguments.items[i].type);
    hp_value packed = hp_open_temporary(b, call->cursor, "a list of arguments", size);
    int64_t offset = 0;
    for (unsigned i = first; i < call->arguments.count; i++) {
        hp_argument a = call->arguments.items[i];
        hp_lvalue place = hp_lvalue_at(b, a.cursor, packed, a.type);
        place.offset = offset;
        if (a.type.kind == HP_RECORD_TYPE)
            hp_copy_object(b, place, hp_lvalue_at(b, a.cursor, a.value, a.type));
        else
            hp_emit_store(b, place, a.value);
        offset += room_for(a.type);
    }
    return packed;
}

/* A `va_list` is an array of one struct, a struct, or a plain pointer. */
static hp_lvalue position_in(hp_builder *b, CXCursor list) {
    hp_type type = hp_type_of(hp_stripped(list));
    hp_lvalue position = hp_gives_pointer(type) && hp_pointee(type).kind == HP_RECORD_TYPE
                             ? hp_lvalue_at(b, list, hp_lower_value(b, list), type)
                             : hp_lower_lvalue(b, list);
    position.type = hp_address_type(list);
    return position;
}

bool hp_lower_list_operation(hp_builder *b, CXCursor call, CXCursor declaration) {
    const char *name = hp_spelling(b->arena, declaration);
    bool starts = strcmp(name, "__builtin_va_start") == 0;
    bool copies = strcmp(name, "__builtin_va_copy") == 0;
    if (!starts && !copies && strcmp(name, "__builtin_va_end") != 0)
        return false;
    hp_lvalue position = position_in(b, clang_Cursor_getArgument(call, 0));
    hp_value value = hp_pointer_value(hp_any(HP_INT64)); /* an ended list leads nowhere */
    if (starts)
        value = b->extra_arguments;
    else if (copies)
        value = hp_emit_load(b, position_in(b, clang_Cursor_getArgument(call, 1)));
    hp_emit_store(b, position, value);
    return true;
}

bool hp_is_next_argument(CXCursor cursor) {
    return clang_getCursorKind(cursor) == CXCursor_UnexposedExpr &&
           clang_Cursor_isNull(hp_implicit_operand(cursor)) &&
           hp_starts_with(cursor, "__builtin_va_arg") &&
           !hp_ends_with(cursor, hp_last_child(cursor));
}

hp_lvalue hp_lower_next_argument(hp_builder *b, CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    if (hp_is_variably_modified(type))
        hp_unsupported(b, cursor, "a variable-length array");
    hp_lvalue position = position_in(b, hp_last_child(cursor));
    hp_value at = hp_emit_value(
        b, cursor, true, (hp_instruction){.opcode = HP_IR_COPY, .a = hp_emit_load(b, position)});
    hp_emit_store(b, position, hp_displace(b, cursor, at, room_for(type), (hp_type){0}));
    hp_lvalue argument = hp_lvalue_at(b, cursor, at, type);
    argument.subject = hp_last_child(cursor);
    return argument;
}
