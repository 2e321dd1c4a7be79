#include "frontend/lower/declaration.h"

#include "frontend/lower/cleanup.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/sizes.h"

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

void hp_lower_declaration(hp_builder *b, CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    if (kind != CXCursor_VarDecl && kind != CXCursor_TypedefDecl)
        return;
    bool measured = hp_lower_sizes(b, cursor);
    if (kind != CXCursor_VarDecl || clang_Cursor_hasVarDeclGlobalStorage(cursor))
        return;
    hp_type type = hp_type_of(cursor);
    if (measured && type.clang.kind == CXType_VariableArray) {
        hp_value size = hp_size_of(b, type);
        if (size.kind == HP_NO_VALUE)
            size = hp_kept_as(b, cursor, hp_unsupported(b, cursor, "this variable-length array"),
                              false, HP_INT64);
        hp_declare_array(b, cursor, size);
        hp_register_cleanup(b, cursor);
        return;
    }
    hp_declare_local(b, cursor);
    CXCursor initializer = clang_Cursor_getVarDeclInitializer(cursor);
    if (!clang_Cursor_isNull(initializer))
        hp_lower_initializer(b, hp_variable_lvalue(b, cursor, cursor), initializer);
    else if (b->past_label)
        unset(b, hp_variable_lvalue(b, cursor, cursor));
    hp_register_cleanup(b, cursor);
}

/* The length in `int a[n]` is computed on entry, which only matters if that can fail. */
static bool has_idle_length(CXCursor parameter) {
    enum CXCursorKind length = clang_getCursorKind(hp_stripped(hp_last_child(parameter)));
    return clang_getCursorType(parameter).kind == CXType_VariableArray &&
           !hp_is_variably_modified(hp_pointee(hp_type_of(parameter))) &&
           length == CXCursor_DeclRefExpr;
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
    if (!has_idle_length(parameter))
        hp_lower_sizes(b, parameter);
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
