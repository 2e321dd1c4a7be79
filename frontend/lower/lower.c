#include "frontend/lower/lower.h"

#include "frontend/lower/external.h"
#include "frontend/lower/initializer.h"
#include "frontend/lower/liveness.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/simplify.h"
#include "frontend/lower/statement.h"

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

/* Takes the arguments into slots, and from there into the objects of those that need one. */
static void lower_parameters(hp_builder *b) {
    hp_function *function = b->function;
    hp_instruction *receive =
        hp_emit(b, function->cursor, (hp_instruction){.opcode = HP_IR_PARAMETERS});
    hp_open_scope(b, function->cursor);
    for (int i = 0; i < clang_Cursor_getNumArguments(function->cursor); i++) {
        CXCursor parameter = clang_Cursor_getArgument(function->cursor, (unsigned)i);
        hp_value slot = hp_declare_local(b, parameter);
        hp_lvalue variable = hp_variable_lvalue(b, parameter, parameter);
        if (!variable.in_slot) {
            slot = hp_temporary(b, variable.type.kind == HP_POINTER_TYPE);
            if (hp_is_scalar(variable.type))
                hp_emit_store(b, variable, slot);
            else
                hp_unsupported(b, parameter, "a struct passed by value");
        }
        HP_PUSH(b->arena, function->parameters, slot);
        if (has_elaborate_size(b->arena, parameter))
            hp_unsupported(b, parameter, "a variable-length array");
    }
    receive->values = function->parameters;
    b->spare_used[false] = b->spare_used[true] = 0;
}

static void lower_definition(hp_builder *b) {
    CXCursor cursor = b->function->cursor;
    hp_label *exit = HP_NEW(b->arena, hp_label);
    exit->location = HP_EXIT_LOCATION;
    b->on_return = exit;
    lower_parameters(b);
    hp_cursors statements = hp_children(b->arena, hp_last_child(cursor));
    for (unsigned i = 0; i < statements.count; i++)
        hp_lower_statement(b, statements.items[i]);
    hp_close_scope(b, cursor);
}

static void lower_function(hp_symbols *symbols, hp_function *function) {
    hp_builder b = {0};
    do {
        function->slots.count = function->code.count = function->pointer_count = 0;
        function->parameters = (hp_values){0};
        function->location_count = HP_EXIT_LOCATION + 1;
        b = (hp_builder){.symbols = symbols,
                         .arena = symbols->module->arena,
                         .function = function,
                         .here = HP_ENTRY_LOCATION,
                         .in_memory = b.in_memory,
                         .for_parts = b.for_parts};
        if (function->written)
            lower_definition(&b);
        else
            hp_lower_initializer(&b, hp_variable_lvalue(&b, function->cursor, function->cursor),
                                 clang_Cursor_getVarDeclInitializer(function->cursor));
        hp_go_to(&b, HP_EXIT_LOCATION);
    } while (b.found_in_memory);
    hp_emit_jumps(&b);
    hp_simplify(b.arena, function);
}

const char *hp_lower(hp_module *module, const CXTranslationUnit *units, unsigned count) {
    hp_symbols symbols;
    const char *problem = hp_index_symbols(&symbols, module, units, count);
    if (problem)
        return problem;
    for (unsigned i = 0; i < module->functions.count; i++) {
        hp_function *function = module->functions.items[i];
        if (hp_is_reserved(function->name))
            function->written = function->exported = false; /* its body is never run */
        else
            lower_function(&symbols, function);
    }
    hp_find_dead_slots(module);
    return NULL;
}
