#include "frontend/lower/call.h"

#include "frontend/lower/expression.h"
#include "frontend/lower/library.h"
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

hp_value hp_lower_call(hp_builder *b, CXCursor cursor) {
    CXCursor named = hp_stripped(hp_children(b->arena, cursor).items[0]);
    if (clang_getCursorUnaryOperatorKind(named) == CXUnaryOperator_Deref)
        named = hp_stripped(hp_last_child(named));
    CXCursor declaration = clang_getCursorReferenced(named);
    bool direct = clang_getCursorKind(named) == CXCursor_DeclRefExpr &&
                  clang_getCursorKind(declaration) == CXCursor_FunctionDecl;
    const char *name = direct ? hp_spelling(b->arena, declaration) : "";
    const hp_model *model = hp_model_named(name);
    if (model && (model->reserved || !hp_defines_function(b->symbols, declaration)) &&
        hp_model_fits(model, cursor))
        return model->lower(b, cursor);
    const hp_function *callee = direct ? hp_function_for(b->symbols, declaration) : NULL;
    if (callee)
        return call_defined(b, cursor, callee);

    if (direct && hp_is_builtin(name)) /* it may not evaluate its arguments */
        return hp_unsupported(b, cursor, hp_format(b->arena, "'%s'", name));

    /* The arguments are still checked, since they are evaluated whatever the callee does. */
    if (!direct)
        hp_lower_value(b, hp_children(b->arena, cursor).items[0]);
    for (int i = 0; i < clang_Cursor_getNumArguments(cursor); i++)
        hp_lower_value(b, clang_Cursor_getArgument(cursor, (unsigned)i));
    return hp_unsupported(
        b, cursor,
        direct ? hp_format(b->arena, "a call to '%s', whose body is not in sight,", name)
               : "a call through a pointer");
}
