#include "frontend/lower/call.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/external.h"
#include "frontend/lower/operator.h"

static hp_value call_defined(hp_builder *b, CXCursor cursor, const hp_function *callee) {
    int given = clang_Cursor_getNumArguments(cursor);
    int wanted = clang_Cursor_getNumArguments(callee->cursor);
    hp_type type = hp_type_of(cursor);
    hp_type returned = hp_type_from(clang_getCursorResultType(callee->cursor));
    if (given != wanted)
        return hp_unsupported(b, cursor, "a call with a variable number of arguments");
    if (returned.kind != HP_VOID_TYPE && !hp_is_scalar(returned))
        return hp_unsupported(b, cursor, "a struct returned by value");
    hp_instruction call = {.opcode = HP_IR_CALL, .callee = callee};
    for (int i = 0; i < given; i++) {
        hp_type parameter = hp_type_of(clang_Cursor_getArgument(callee->cursor, (unsigned)i));
        if (!hp_is_scalar(parameter))
            return hp_unsupported(b, cursor, "a struct passed by value");
        hp_value argument =
            hp_lower_as(b, clang_Cursor_getArgument(cursor, (unsigned)i), parameter);
        HP_PUSH(b->arena, call.values, argument);
    }
    hp_emit(b, cursor, call);
    hp_instruction result = {.opcode = HP_IR_RESULT};
    if (returned.kind == HP_INTEGER_TYPE || returned.kind == HP_POINTER_TYPE)
        result.target = hp_temporary(b, returned.kind == HP_POINTER_TYPE);
    hp_emit(b, cursor, result);
    if (result.target.kind == HP_NO_VALUE)
        result.target = hp_number_value(hp_any(HP_INT64));
    return hp_cast(b, cursor, result.target, returned.kind == HP_VOID_TYPE ? type : returned, type);
}

static hp_arguments lower_arguments(hp_builder *b, CXCursor cursor, bool external) {
    hp_arguments arguments = {0};
    for (int i = 0; i < clang_Cursor_getNumArguments(cursor); i++) {
        CXCursor written = clang_Cursor_getArgument(cursor, (unsigned)i);
        hp_argument argument = {{0}, written, hp_type_of(written)};
        if (!external || clang_getCursorKind(hp_stripped(written)) != CXCursor_StringLiteral)
            argument.value = hp_lower_value(b, written);
        if (argument.type.kind == HP_RECORD_TYPE)
            hp_unsupported(b, cursor, "a struct passed by value");
        HP_PUSH(b->arena, arguments, argument);
    }
    return arguments;
}

hp_value hp_call_pointer(hp_builder *b, CXCursor cursor, hp_value pointer, CXCursor callee,
                         hp_arguments arguments, hp_type result) {
    (void)pointer;
    hp_unsupported(b, cursor, "a call through a pointer");
    return hp_lower_external(
        b, &(hp_call){cursor, clang_getNullCursor(), NULL, callee, arguments, result, {0}});
}

hp_value hp_lower_call(hp_builder *b, CXCursor cursor) {
    CXCursor written = hp_children(b->arena, cursor).items[0];
    CXCursor named = hp_stripped(written);
    if (clang_getCursorUnaryOperatorKind(named) == CXUnaryOperator_Deref)
        named = hp_stripped(hp_last_child(named));
    CXCursor declaration = clang_getCursorReferenced(named);
    if (clang_getCursorKind(named) != CXCursor_DeclRefExpr ||
        clang_getCursorKind(declaration) != CXCursor_FunctionDecl) {
        hp_value pointer = hp_lower_value(b, written);
        return hp_call_pointer(b, cursor, pointer, written, lower_arguments(b, cursor, false),
                               hp_type_of(cursor));
    }
    const char *name = hp_spelling(b->arena, declaration);
    hp_value result = {0};
    if (hp_lower_unevaluated(b, cursor, declaration, &result))
        return result;
    if (!hp_is_external(b->symbols, declaration))
        return call_defined(b, cursor, hp_function_for(b->symbols, declaration));
    hp_arguments arguments = lower_arguments(b, cursor, true);
    return hp_lower_external(
        b, &(hp_call){cursor, declaration, name, written, arguments, hp_type_of(cursor), {0}});
}
