#include "frontend/lower/call.h"

#include <string.h>

#include "frontend/lower/atomic.h"
#include "frontend/lower/expression.h"
#include "frontend/lower/external.h"
#include "frontend/lower/indirect.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/record.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/variadic.h"

/* Without a prototype nothing converts an argument, so it must have the bytes that are read. */
static bool can_stand_for(hp_argument given, hp_type wanted) {
    if (given.type.kind == HP_RECORD_TYPE || wanted.kind == HP_RECORD_TYPE)
        return given.type.kind == wanted.kind && given.type.size == wanted.size;
    if (given.type.kind == HP_OPAQUE_TYPE || wanted.kind == HP_OPAQUE_TYPE)
        return given.type.kind == wanted.kind;
    return given.type.size >= wanted.size || (hp_is_known(given.value) && !given.value.number.low);
}

static bool fits(const hp_call *call, CXCursor definition, unsigned declared) {
    for (unsigned i = 0; i < declared; i++)
        if (!can_stand_for(call->arguments.items[i],
                           hp_type_of(clang_Cursor_getArgument(definition, i))))
            return false;
    hp_type returned = hp_type_from(clang_getCursorResultType(definition));
    if (returned.kind == HP_RECORD_TYPE || call->result.kind == HP_RECORD_TYPE)
        return returned.kind == call->result.kind && returned.size == call->result.size;
    return true;
}

static hp_value pass(hp_builder *b, hp_argument argument, CXCursor parameter) {
    hp_type type = hp_type_of(parameter);
    if (type.kind == HP_RECORD_TYPE)
        return argument.value;
    hp_value value = hp_cast(b, argument.cursor, argument.value, argument.type, type);
    bool pointer = type.kind == HP_POINTER_TYPE || hp_cursor_get(&b->symbols->carriers, parameter);
    return hp_kept_as(b, argument.cursor, value, pointer, type.number);
}

static hp_value receive(hp_builder *b, const hp_call *call, const hp_function *callee) {
    hp_type returned = hp_type_from(clang_getCursorResultType(callee->cursor));
    hp_instruction result = {.opcode = HP_IR_RESULT};
    if (returned.kind == HP_INTEGER_TYPE || returned.kind == HP_POINTER_TYPE)
        result.target = hp_temporary(b, returned.kind == HP_POINTER_TYPE || callee->carries);
    hp_emit(b, call->cursor, result);
    if (returned.kind == HP_RECORD_TYPE)
        return (hp_value){0};
    if (result.target.kind == HP_NO_VALUE)
        result.target = hp_number_value(hp_any(HP_INT64));
    return hp_cast(b, call->cursor, result.target,
                   returned.kind == HP_VOID_TYPE ? call->result : returned, call->result);
}

static hp_value call_defined(hp_builder *b, const hp_call *call, const hp_function *callee) {
    unsigned declared = (unsigned)clang_Cursor_getNumArguments(callee->cursor);
    if (call->arguments.count < declared || !fits(call, callee->cursor, declared)) {
        hp_function_address(b->symbols, callee->cursor);
        hp_value none = hp_unsupported(b, call->cursor, "a call that does not fit its function");
        none.pointer = call->result.kind == HP_POINTER_TYPE;
        return none;
    }
    hp_scope *outer = b->scope;
    hp_instruction jump = {.opcode = HP_IR_CALL, .callee = callee};
    for (unsigned i = 0; i < declared; i++) {
        hp_value value =
            pass(b, call->arguments.items[i], clang_Cursor_getArgument(callee->cursor, i));
        HP_PUSH(b->arena, jump.values, value);
    }
    if (call->result.kind == HP_RECORD_TYPE)
        HP_PUSH(b->arena, jump.values, call->destination);
    if (clang_Cursor_isVariadic(callee->cursor)) {
        hp_value rest = hp_pack_arguments(b, call, declared);
        HP_PUSH(b->arena, jump.values, rest);
    }
    hp_emit(b, call->cursor, jump);
    hp_value result = receive(b, call, callee);
    hp_return_to_scope(b, call->cursor, outer);
    return result;
}

hp_value hp_call_function(hp_builder *b, hp_call call, CXCursor declaration) {
    call.declaration = declaration;
    if (!hp_is_external(b->symbols, declaration))
        return call_defined(b, &call, hp_function_for(b->symbols, declaration));
    call.name = hp_spelling(b->arena, declaration);
    const char *linked = hp_assembler_name(b->arena, declaration);
    if (linked && strcmp(linked, call.name) != 0) {
        hp_value none = hp_unsupported(b, call.cursor, "a call by an assembler name");
        none.pointer = call.result.kind == HP_POINTER_TYPE;
        return none;
    }
    return hp_call_external(b, call);
}

hp_value hp_call_external(hp_builder *b, hp_call call) {
    hp_arguments given = call.arguments;
    call.arguments = (hp_arguments){0};
    for (unsigned i = 0; i < given.count; i++) {
        hp_argument a = given.items[i];
        if (a.type.kind == HP_INTEGER_TYPE)
            a.value = hp_kept_as(b, a.cursor, a.value, false, a.type.number);
        HP_PUSH(b->arena, call.arguments, a);
    }
    return hp_lower_external(b, &call);
}

/* Clang wraps a pointer that is given for a transparent union, as in `accept`, in a literal. */
static CXCursor without_union(hp_builder *b, CXCursor argument) {
    CXCursor literal = hp_stripped(argument);
    if (clang_getCursorKind(literal) != CXCursor_CompoundLiteralExpr ||
        !hp_is_union(hp_type_of(literal)))
        return argument;
    hp_cursors values = hp_children(b->arena, hp_last_child(literal));
    return values.count == 1 && hp_type_of(values.items[0]).kind == HP_POINTER_TYPE
               ? values.items[0]
               : argument;
}

static hp_argument lower_argument(hp_builder *b, const hp_call *call, CXCursor written,
                                  bool external) {
    if (external)
        written = without_union(b, written);
    hp_argument argument = {{0}, written, hp_type_of(written)};
    CXCursor inner = hp_stripped(written);
    if (argument.type.kind == HP_RECORD_TYPE) {
        argument.value = hp_record_in_temporary(b, written).base;
    } else if (external && clang_getCursorKind(inner) == CXCursor_MemberRefExpr &&
               hp_type_of(inner).kind == HP_ARRAY_TYPE && call->result.kind != HP_POINTER_TYPE) {
        /* It may be in a returned struct, which is not needed once this call is over. */
        argument.value = hp_address_of(b, hp_lower_lvalue(b, inner));
    } else if (!external || clang_getCursorKind(inner) != CXCursor_StringLiteral) {
        argument.value = hp_lower_before(b, written, call->cursor);
    }
    return argument;
}

/* The null cursor if the call is through a pointer. */
static CXCursor function_named(CXCursor callee) {
    CXCursor named = hp_stripped(callee);
    if (clang_getCursorUnaryOperatorKind(named) == CXUnaryOperator_Deref)
        named = hp_stripped(hp_last_child(named));
    CXCursor declaration = clang_getCursorReferenced(named);
    return clang_getCursorKind(named) == CXCursor_DeclRefExpr &&
                   clang_getCursorKind(declaration) == CXCursor_FunctionDecl
               ? declaration
               : clang_getNullCursor();
}

hp_value hp_lower_call(hp_builder *b, CXCursor cursor, hp_value destination) {
    hp_call call = {.cursor = cursor,
                    .callee = hp_children(b->arena, cursor).items[0],
                    .result = hp_type_of(cursor),
                    .destination = destination};
    CXCursor declaration = function_named(call.callee);
    bool direct = !clang_Cursor_isNull(declaration);
    hp_value result = {0};
    if (direct && (hp_lower_list_operation(b, cursor, declaration) ||
                   hp_lower_sync(b, cursor, declaration, &result) ||
                   hp_lower_unevaluated(b, cursor, declaration, &result)))
        return result;
    hp_scope *outer = b->scope;
    if (call.result.kind == HP_RECORD_TYPE && destination.kind == HP_NO_VALUE)
        call.destination = hp_open_temporary(b, cursor, "a returned struct", call.result.size);
    hp_value pointer = direct ? (hp_value){0} : hp_lower_value(b, call.callee);
    bool external = direct && hp_is_external(b->symbols, declaration);
    for (int i = 0; i < clang_Cursor_getNumArguments(cursor); i++) {
        hp_argument argument =
            lower_argument(b, &call, clang_Cursor_getArgument(cursor, (unsigned)i), external);
        HP_PUSH(b->arena, call.arguments, argument);
    }
    result = direct ? hp_call_function(b, call, declaration) : hp_call_indirectly(b, call, pointer);
    hp_return_to_scope(b, cursor, outer);
    return result;
}

hp_value hp_call_pointer(hp_builder *b, CXCursor cursor, hp_value pointer, CXCursor callee,
                         hp_arguments arguments, hp_type result) {
    hp_call call = {.cursor = cursor, .callee = callee, .arguments = arguments, .result = result};
    return hp_call_indirectly(b, call, pointer);
}
