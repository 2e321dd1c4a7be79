#include "frontend/lower/expression.h"

#include "frontend/lower/call.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/printing.h"
#include "frontend/lower/statement.h"

hp_value hp_lower_as(hp_builder *b, CXCursor cursor, hp_type type) {
    hp_value value = hp_lower_value(b, cursor);
    return hp_cast(b, cursor, value, hp_type_of(cursor), type);
}

static bool is_comparison(enum CXBinaryOperatorKind kind) {
    return kind >= CXBinaryOperator_LT && kind <= CXBinaryOperator_NE;
}

static hp_relation relation_of(enum CXBinaryOperatorKind comparison) {
    static const hp_relation relations[] = {HP_LT, HP_GT, HP_LE, HP_GE, HP_EQ, HP_NE};
    return relations[comparison - CXBinaryOperator_LT];
}

/* HP_MOVE if the operator, or the compound assignment, is not arithmetic. */
static hp_operator operator_of(enum CXBinaryOperatorKind kind) {
    static const struct {
        enum CXBinaryOperatorKind plain, compound;
        hp_operator op;
    } table[] = {
        {CXBinaryOperator_Add, CXBinaryOperator_AddAssign, HP_ADD},
        {CXBinaryOperator_Sub, CXBinaryOperator_SubAssign, HP_SUBTRACT},
        {CXBinaryOperator_Mul, CXBinaryOperator_MulAssign, HP_MULTIPLY},
        {CXBinaryOperator_Div, CXBinaryOperator_DivAssign, HP_DIVIDE},
        {CXBinaryOperator_Rem, CXBinaryOperator_RemAssign, HP_REMAINDER},
        {CXBinaryOperator_Shl, CXBinaryOperator_ShlAssign, HP_SHIFT_LEFT},
        {CXBinaryOperator_Shr, CXBinaryOperator_ShrAssign, HP_SHIFT_RIGHT},
        {CXBinaryOperator_And, CXBinaryOperator_AndAssign, HP_BIT_AND},
        {CXBinaryOperator_Or, CXBinaryOperator_OrAssign, HP_BIT_OR},
        {CXBinaryOperator_Xor, CXBinaryOperator_XorAssign, HP_BIT_XOR},
    };
    for (unsigned i = 0; i < HP_COUNT(table); i++)
        if (table[i].plain == kind || table[i].compound == kind)
            return table[i].op;
    return HP_MOVE;
}

static bool is_logical(CXCursor cursor) {
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
    return is_comparison(kind) || kind == CXBinaryOperator_LAnd || kind == CXBinaryOperator_LOr ||
           clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_LNot;
}

static void lower_logical(hp_builder *b, CXCursor cursor, unsigned yes, unsigned no) {
    hp_cursors parts = hp_children(b->arena, cursor);
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
    if (parts.count == 1) {
        hp_lower_condition(b, parts.items[0], no, yes);
    } else if (is_comparison(kind)) {
        hp_type type = hp_type_of(parts.items[0]);
        hp_value x = hp_lower_value(b, parts.items[0]);
        hp_value y = hp_lower_value(b, parts.items[1]);
        hp_emit_test(b, cursor, x, relation_of(kind), y, type.number, yes, no);
    } else {
        unsigned second = hp_new_location(b);
        bool both = kind == CXBinaryOperator_LAnd;
        hp_lower_condition(b, parts.items[0], both ? second : yes, both ? no : second);
        b->here = second;
        hp_lower_condition(b, parts.items[1], yes, no);
    }
}

void hp_lower_condition(hp_builder *b, CXCursor cursor, unsigned yes, unsigned no) {
    CXCursor inner = hp_stripped(cursor);
    if (is_logical(inner))
        lower_logical(b, inner, yes, no);
    else
        hp_test_value(b, cursor, hp_lower_value(b, cursor), hp_type_of(cursor), yes, no);
}

/* The type in which `x op= y` is computed (C11 6.3.1.8); Clang has converted y already. */
static hp_type compound_type(hp_operator op, hp_type left, hp_type right) {
    enum { INT_BITS = 32 };
    if (op != HP_SHIFT_LEFT && op != HP_SHIFT_RIGHT)
        return right;
    if (left.number.bits < INT_BITS)
        left.number = (hp_number_type){INT_BITS, true};
    return left;
}

/* `x op y` with a result of type `type`. */
static hp_value combine(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type, hp_value x,
                        hp_value y) {
    if (type.kind == HP_POINTER_TYPE)
        return hp_advance(b, cursor, x.pointer ? x : y, hp_pointee(type), x.pointer ? y : x, op);
    if (type.kind == HP_INTEGER_TYPE)
        return hp_arithmetic(b, cursor, op, type.number, x, y);
    if (type.kind == HP_OPAQUE_TYPE)
        return hp_number_value(hp_any(HP_INT64));
    return hp_unsupported(b, cursor, "arithmetic on this type");
}

/* Stores `value` and gives the value of the assignment. */
static hp_value assign(hp_builder *b, hp_lvalue target, hp_value value) {
    hp_emit_store(b, target, value);
    if (target.type.kind == HP_OPAQUE_TYPE)
        return hp_number_value(hp_any(target.type.number));
    return target.in_slot ? target.base : value;
}

/* `target op= operand`, computed in `type`. With `postfix`, it gives the old value. */
static hp_value modify(hp_builder *b, CXCursor cursor, hp_lvalue target, hp_operator op,
                       hp_type type, hp_value operand, bool postfix) {
    hp_value old = hp_emit_load(b, target);
    if (postfix && target.in_slot)
        old =
            hp_emit_value(b, cursor, old.pointer, (hp_instruction){.opcode = HP_IR_COPY, .a = old});
    if (target.type.kind != HP_INTEGER_TYPE)
        type = target.type;
    hp_value value = combine(b, cursor, op, type, old, operand);
    value = assign(b, target, hp_cast(b, cursor, value, type, target.type));
    return postfix ? old : value;
}

static hp_value lower_assignment(hp_builder *b, CXCursor cursor, CXCursor left, CXCursor right) {
    hp_type type = hp_type_of(right);
    if (type.kind == HP_RECORD_TYPE) {
        hp_assign_record(b, hp_lower_lvalue(b, left), right);
        return (hp_value){0};
    }
    hp_value value = hp_lower_value(b, right);
    hp_refuse_stream_change(b, left);
    hp_lvalue target = hp_lower_lvalue(b, left);
    hp_operator op = operator_of(clang_getCursorBinaryOperatorKind(cursor));
    if (target.in_slot)
        target.cursor = cursor;
    if (op == HP_MOVE)
        return assign(b, target, value);
    return modify(b, cursor, target, op, compound_type(op, target.type, type), value, false);
}

static hp_value lower_binary(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
    if (kind >= CXBinaryOperator_Assign && kind <= CXBinaryOperator_OrAssign)
        return lower_assignment(b, cursor, parts.items[0], parts.items[1]);
    hp_value x = hp_lower_value(b, parts.items[0]);
    hp_value y = hp_lower_value(b, parts.items[1]);
    if (kind == CXBinaryOperator_Comma)
        return y;
    hp_type type = hp_type_of(cursor);
    if (!x.pointer || !y.pointer)
        return combine(b, cursor, operator_of(kind), type, x, y);
    int64_t stride = hp_pointee(hp_type_of(parts.items[0])).size;
    if (stride <= 0)
        return hp_unsupported(b, cursor, "an element of variable size");
    hp_value bytes =
        hp_emit_value(b, cursor, false, (hp_instruction){.opcode = HP_IR_DISTANCE, .a = x, .b = y});
    return hp_arithmetic(b, cursor, HP_DIVIDE, type.number, bytes,
                         hp_number_value(hp_exact(type.number, stride)));
}

static hp_value lower_unary(hp_builder *b, CXCursor cursor) {
    CXCursor operand = hp_last_child(cursor);
    enum CXUnaryOperatorKind kind = clang_getCursorUnaryOperatorKind(cursor);
    hp_type type = hp_type_of(cursor);
    switch (kind) {
    case CXUnaryOperator_PostInc:
    case CXUnaryOperator_PostDec:
    case CXUnaryOperator_PreInc:
    case CXUnaryOperator_PreDec: {
        bool up = kind == CXUnaryOperator_PostInc || kind == CXUnaryOperator_PreInc;
        hp_type promoted = compound_type(HP_SHIFT_LEFT, type, type);
        return modify(b, cursor, hp_lower_lvalue(b, operand), up ? HP_ADD : HP_SUBTRACT, promoted,
                      hp_number_value(hp_exact(promoted.number, 1)),
                      kind == CXUnaryOperator_PostInc || kind == CXUnaryOperator_PostDec);
    }
    case CXUnaryOperator_AddrOf:
        return hp_lower_address(b, operand);
    case CXUnaryOperator_Deref:
        return hp_emit_load(b, hp_lower_lvalue(b, cursor));
    case CXUnaryOperator_Plus:
    case CXUnaryOperator_Extension:
        return hp_lower_value(b, operand);
    case CXUnaryOperator_Minus:
    case CXUnaryOperator_Not: {
        hp_value from =
            hp_number_value(hp_exact(type.number, kind == CXUnaryOperator_Not ? -1 : 0));
        return combine(b, cursor, HP_SUBTRACT, type, from, hp_lower_value(b, operand));
    }
    default:
        return hp_unsupported(b, cursor, "this operator");
    }
}

/* Ends one arm of a conditional, whose value is `value`. */
static void finish_arm(hp_builder *b, CXCursor cursor, hp_value result, hp_value value,
                       unsigned joined) {
    if (result.kind != HP_NO_VALUE)
        hp_emit_copy(b, cursor, result, value);
    hp_go_to(b, joined);
}

/* `condition ? first : second`; with no `first`, the condition's own value is given. */
static hp_value lower_conditional(hp_builder *b, CXCursor cursor, CXCursor condition,
                                  const CXCursor *first, CXCursor second) {
    hp_type type = hp_type_of(cursor);
    hp_value result = {0};
    if (type.kind != HP_VOID_TYPE)
        result = hp_temporary(b, type.kind == HP_POINTER_TYPE);
    unsigned yes = hp_new_location(b);
    unsigned no = hp_new_location(b);
    unsigned joined = hp_new_location(b);
    hp_value value = {0};
    if (first) {
        hp_lower_condition(b, condition, yes, no);
        b->here = yes;
        value = hp_lower_as(b, *first, type);
    } else {
        value = hp_lower_value(b, condition);
        hp_test_value(b, condition, value, hp_type_of(condition), yes, no);
        b->here = yes;
        value = hp_cast(b, condition, value, hp_type_of(condition), type);
    }
    finish_arm(b, first ? *first : condition, result, value, joined);
    b->here = no;
    finish_arm(b, second, result, hp_lower_as(b, second, type), joined);
    b->here = joined;
    return type.kind == HP_OPAQUE_TYPE ? hp_number_value(hp_any(HP_INT64)) : result;
}

static hp_value lower_constant(hp_builder *b, CXCursor cursor, const char *otherwise) {
    hp_type type = hp_type_of(cursor);
    int64_t value = 0;
    if (type.kind == HP_INTEGER_TYPE && hp_evaluate_integer(cursor, &value))
        return hp_number_value(hp_exact(type.number, value));
    return hp_unsupported(b, cursor, otherwise);
}

static bool starts_with(CXCursor cursor, CXCursor child) {
    return clang_equalLocations(clang_getRangeStart(clang_getCursorExtent(cursor)),
                                clang_getRangeStart(clang_getCursorExtent(child)));
}

static hp_value lower_unexposed(hp_builder *b, CXCursor cursor) {
    CXCursor operand = hp_implicit_operand(cursor);
    hp_type type = hp_type_of(cursor);
    if (!clang_Cursor_isNull(operand))
        return type.kind == HP_RECORD_TYPE || type.kind == HP_ARRAY_TYPE
                   ? hp_lower_value(b, operand)
                   : hp_lower_as(b, operand, type);
    hp_cursors parts = hp_children(b->arena, cursor);
    if (parts.count == 4 && starts_with(cursor, parts.items[0])) /* GNU's `x ?: y` */
        return lower_conditional(b, cursor, parts.items[0], NULL, parts.items[3]);
    for (unsigned i = 0; i < parts.count; i++)
        if (clang_isExpression(clang_getCursorKind(parts.items[i])) &&
            clang_getCursorKind(hp_stripped(parts.items[i])) != CXCursor_IntegerLiteral)
            return hp_unsupported(b, cursor, "this kind of expression");
    return lower_constant(b, cursor, "this kind of expression"); /* offsetof, for one */
}

hp_value hp_lower_value(hp_builder *b, CXCursor cursor) {
    if (is_logical(cursor)) {
        unsigned yes = hp_new_location(b);
        unsigned no = hp_new_location(b);
        lower_logical(b, cursor, yes, no);
        return hp_truth_value(b, cursor, hp_type_of(cursor).number, yes, no);
    }
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_ParenExpr:
        return hp_lower_value(b, hp_last_child(cursor));
    case CXCursor_UnexposedExpr:
        return lower_unexposed(b, cursor);
    case CXCursor_CStyleCastExpr:
        if (hp_is_variably_modified(hp_type_of(cursor)))
            return hp_unsupported(b, cursor, "a variable-length array");
        return hp_lower_as(b, hp_last_child(cursor), hp_type_of(cursor));
    case CXCursor_IntegerLiteral:
    case CXCursor_CharacterLiteral:
    case CXCursor_CXXBoolLiteralExpr:
    case CXCursor_UnaryExpr:
        return lower_constant(b, cursor, "a size that is not constant");
    case CXCursor_FloatingLiteral:
    case CXCursor_ImaginaryLiteral:
        return hp_number_value(hp_any(HP_INT64));
    case CXCursor_CXXNullPtrLiteralExpr:
        return hp_pointer_value(hp_exact(HP_INT64, 0));
    case CXCursor_DeclRefExpr:
        if (clang_getCursorKind(clang_getCursorReferenced(cursor)) == CXCursor_EnumConstantDecl)
            return lower_constant(b, cursor, "this constant");
        return hp_emit_load(b, hp_lower_lvalue(b, cursor));
    case CXCursor_MemberRefExpr:
    case CXCursor_ArraySubscriptExpr:
    case CXCursor_StringLiteral:
    case CXCursor_CompoundLiteralExpr:
        return hp_emit_load(b, hp_lower_lvalue(b, cursor));
    case CXCursor_UnaryOperator:
        return lower_unary(b, cursor);
    case CXCursor_BinaryOperator:
    case CXCursor_CompoundAssignOperator:
        return lower_binary(b, cursor);
    case CXCursor_ConditionalOperator: {
        hp_cursors parts = hp_children(b->arena, cursor);
        return lower_conditional(b, cursor, parts.items[0], &parts.items[1], parts.items[2]);
    }
    case CXCursor_CallExpr:
        return hp_lower_call(b, cursor);
    case CXCursor_StmtExpr:
        return hp_lower_block(b, hp_last_child(cursor), hp_type_of(cursor));
    case CXCursor_GenericSelectionExpr:
        return hp_unsupported(b, cursor, "'_Generic'");
    default:
        return hp_unsupported(b, cursor, "this kind of expression");
    }
}
