#include "frontend/lower/declaration.h"

#include "frontend/lower/cleanup.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/scope.h"

/* Each time that its declaration is reached, a variable loses its value (C11 6.2.4). */
static void unset(hp_builder *b, hp_lvalue variable) {
    if (variable.in_slot) {
        hp_instruction end = {.opcode = HP_IR_END_SCOPE};
        HP_PUSH(b->arena, end.values, variable.base);
        hp_emit(b, variable.cursor, end);
    } else {
        hp_emit_fill(b, variable, HP_UNSET_BYTES);
    }
}

/* Whether only its outermost length varies, and is written in the declaration itself. */
static bool is_simple_array(CXCursor variable) {
    return clang_getCursorKind(variable) == CXCursor_VarDecl &&
           clang_getCursorType(variable).kind == CXType_VariableArray &&
           !hp_is_variably_modified(hp_pointee(hp_type_of(variable))) &&
           clang_Cursor_isNull(clang_Cursor_getVarDeclInitializer(variable));
}

/* An array whose length is negative, or so large that its size wraps, has no usable element. */
static void lower_array(hp_builder *b, CXCursor variable) {
    int64_t stride = hp_pointee(hp_type_of(variable)).size;
    hp_value length = hp_lower_value(b, hp_last_child(variable));
    hp_value size = hp_temporary(b, false);
    unsigned absurd = hp_new_location(b);
    unsigned joined = hp_new_location(b);
    hp_go_on_if(b, variable, length, HP_GE, hp_integer(0), absurd);
    hp_go_on_if(b, variable, length, HP_LE, hp_integer(INT64_MAX / (stride > 0 ? stride : 1)),
                absurd);
    hp_emit_copy(b, variable, size,
                 hp_arithmetic(b, variable, HP_MULTIPLY, HP_INT64, length, hp_integer(stride)));
    hp_go_to(b, joined);
    b->here = absurd;
    hp_emit_copy(b, variable, size, hp_number_value(hp_range(HP_INT64, 0, INT64_MAX)));
    hp_go_to(b, joined);
    b->here = joined;
    hp_declare_array(b, variable, size);
}

void hp_lower_declaration(hp_builder *b, CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (kind != CXCursor_VarDecl && kind != CXCursor_TypedefDecl)
        return;
    if (is_simple_array(cursor)) {
        lower_array(b, cursor);
        hp_register_cleanup(b, cursor);
        return;
    }
    if (hp_is_variably_modified(hp_type_of(cursor)))
        hp_unsupported(b, cursor, "this variable-length array");
    if (kind != CXCursor_VarDecl || clang_Cursor_hasVarDeclGlobalStorage(cursor))
        return;
    hp_declare_local(b, cursor);
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(cursor);
    if (!clang_Cursor_isNull(initializer))
        hp_lower_initializer(b, hp_variable_lvalue(b, cursor, cursor), initializer);
    else if (b->past_label)
        unset(b, hp_variable_lvalue(b, cursor, cursor));
    hp_register_cleanup(b, cursor);
}

/* A size such as that of `int a[n]` is computed on entry, which only matters if it can fail. */
static bool has_elaborate_size(hp_arena *arena, CXCursor parameter) {
    if (!hp_is_variably_modified(hp_type_of(parameter)))
        return false;
    hp_cursors parts = hp_children(arena, parameter);
    for (unsigned i = 0; i < parts.count; i++) {
        enum CXCursorKind kind = clang_getCursorKind(hp_stripped(parts.items[i]));
        if (clang_isExpression(kind) && kind != CXCursor_DeclRefExpr &&
            kind != CXCursor_IntegerLiteral)
            return true;
    }
    return false;
}

/* Gives the slot that the argument arrives in, from which it goes on to an object if need be. */
static hp_value lower_parameter(hp_builder *b, CXCursor parameter) {
    hp_value slot = hp_declare_local(b, parameter);
    hp_lvalue variable = hp_variable_lvalue(b, parameter, parameter);
    if (variable.type.kind == HP_RECORD_TYPE) {
        hp_lvalue given = variable;
        given.base = slot = hp_add_slot(b->symbols->module, b->function, NULL, true);
        hp_copy_object(b, variable, given);
        if (hp_holds_pointers(b->arena, given.type)) /* the caller's copy must not keep blocks */
            hp_emit_fill(b, given, HP_UNSET_BYTES);
    } else if (!variable.in_slot) {
        slot = hp_add_slot(b->symbols->module, b->function, NULL,
                           variable.type.kind == HP_POINTER_TYPE ||
                               hp_cursor_get(&b->symbols->carriers, parameter));
        hp_emit_store(b, variable, slot);
    }
    if (has_elaborate_size(b->arena, parameter))
        hp_unsupported(b, parameter, "this variable-length array");
    return slot;
}

static hp_value hidden_parameter(hp_builder *b) {
    hp_value slot = hp_add_slot(b->symbols->module, b->function, NULL, true);
    HP_PUSH(b->arena, b->function->parameters, slot);
    return slot;
}

void hp_lower_parameters(hp_builder *b) {
    hp_function *function = b->function;
    hp_instruction *receive =
        hp_emit(b, function->cursor, (hp_instruction){.opcode = HP_IR_PARAMETERS});
    hp_open_scope(b, function->cursor);
    hp_temporaries saved = hp_save_temporaries(b);
    for (int i = 0; i < clang_Cursor_getNumArguments(function->cursor); i++) {
        hp_value slot = lower_parameter(b, clang_Cursor_getArgument(function->cursor, (unsigned)i));
        HP_PUSH(b->arena, function->parameters, slot);
    }
    hp_restore_temporaries(b, saved);
    if (hp_type_from(clang_getCursorResultType(function->cursor)).kind == HP_RECORD_TYPE)
        b->destination = hidden_parameter(b);
    if (clang_Cursor_isVariadic(function->cursor))
        b->extra_arguments = hidden_parameter(b);
    receive->values = function->parameters;
}
