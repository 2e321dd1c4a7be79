#include "frontend/lower/expression.h"

#include "frontend/lower/argv.h"
#include "frontend/lower/atomic.h"
#include "frontend/lower/call.h"
#include "frontend/lower/computed_goto.h"
#include "frontend/lower/constants.h"
#include "frontend/lower/effects.h"
#include "frontend/lower/external.h"
#include "frontend/lower/lvalue.h"
#include "frontend/lower/operator.h"
#include "frontend/lower/record.h"
#include "frontend/lower/scope.h"
#include "frontend/lower/selection.h"
#include "frontend/lower/sizes.h"
#include "frontend/lower/statement.h"
#include "frontend/lower/tagged.h"
#include "frontend/lower/variadic.h"

hp_value hp_lower_as(hp_builder *b, CXCursor cursor, hp_type type) {
    hp_value value = hp_lower_word(b, cursor);
    return hp_cast(b, cursor, value, hp_type_of(cursor), type);
}

hp_value hp_lower_before(hp_builder *b, CXCursor cursor, CXCursor later) {
    hp_value value = hp_lower_word(b, cursor);
    if (value.kind != HP_SLOT_VALUE || !b->function->slots.items[value.slot].name ||
        (clang_getCursorKind(later) != CXCursor_StmtExpr &&
         !hp_contains_kind(later, CXCursor_StmtExpr)))
        return value;
    return hp_emit_value(b, cursor, value.pointer,
                         (hp_instruction){.opcode = HP_IR_COPY, .a = value});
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

static void lower_comparison(hp_builder *b, CXCursor cursor, hp_cursors parts, hp_relation relation,
                             unsigned yes, unsigned no) {
    hp_type type = hp_type_of(parts.items[0]);
    hp_value x = hp_lower_before(b, parts.items[0], parts.items[1]);
    hp_value y = hp_lower_word(b, parts.items[1]);
    if (type.kind == HP_INTEGER_TYPE) {
        bool pointers = (x.pointer || y.pointer) && (relation == HP_EQ || relation == HP_NE);
        x = hp_kept_as(b, cursor, x, pointers, type.number);
        y = hp_kept_as(b, cursor, y, pointers, type.number);
    }
    hp_emit_test(b, cursor, x, relation, y, type.number, yes, no);
}

static void lower_logical(hp_builder *b, CXCursor cursor, unsigned yes, unsigned no) {
    hp_cursors parts = hp_children(b->arena, cursor);
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
    if (parts.count == 1) {
        hp_lower_condition(b, parts.items[0], no, yes);
    } else if (is_comparison(kind)) {
        lower_comparison(b, cursor, parts, relation_of(kind), yes, no);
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
        hp_test_value(b, cursor, hp_lower_word(b, cursor), hp_type_of(cursor), yes, no);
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

/* `x op y` with a result of type `type`. If that is a pointer, so is `x`. */
static hp_value combine(hp_builder *b, CXCursor cursor, hp_operator op, hp_type type, hp_value x,
                        hp_value y) {
    if (type.kind == HP_POINTER_TYPE)
        return hp_advance(b, cursor, x, hp_pointee(type), y, op);
    if (hp_is_word(type) && (x.pointer || y.pointer))
        return hp_combine_words(b, cursor, op, type, x, y);
    if (type.kind == HP_INTEGER_TYPE)
        return hp_arithmetic(b, cursor, op, type.number, x, y);
    if (type.kind == HP_OPAQUE_TYPE)
        return hp_number_value(hp_any(HP_INT64));
    return hp_unsupported(b, cursor, "arithmetic on this type");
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
    value = hp_emit_store(b, target, hp_cast(b, cursor, value, type, target.type));
    return postfix ? old : value;
}

static hp_value lower_assignment(hp_builder *b, CXCursor cursor, CXCursor left, CXCursor right) {
    hp_type type = hp_type_of(right);
    if (type.kind == HP_RECORD_TYPE) {
        hp_assign_record(b, left, right);
        return (hp_value){0};
    }
    hp_value value = hp_lower_before(b, right, left);
    hp_refuse_stream_change(b, left);
    hp_lvalue target = hp_lower_lvalue(b, left);
    hp_operator op = operator_of(clang_getCursorBinaryOperatorKind(cursor));
    if (target.in_slot)
        target.cursor = cursor;
    if (op == HP_MOVE)
        return hp_emit_store(b, target, value);
    return modify(b, cursor, target, op, compound_type(op, target.type, type), value, false);
}

static hp_value lower_binary(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    enum CXBinaryOperatorKind kind = clang_getCursorBinaryOperatorKind(cursor);
    if (kind >= CXBinaryOperator_Assign && kind <= CXBinaryOperator_OrAssign)
        return lower_assignment(b, cursor, parts.items[0], parts.items[1]);
    hp_value x = hp_lower_before(b, parts.items[0], parts.items[1]);
    hp_value y = hp_lower_word(b, parts.items[1]);
    if (kind == CXBinaryOperator_Comma)
        return y;
    hp_type type = hp_type_of(cursor);
    if (!y.pointer || !hp_gives_pointer(hp_type_of(parts.items[1])))
        return combine(b, cursor, operator_of(kind), type, x, y);
    if (type.kind == HP_POINTER_TYPE)
        return combine(b, cursor, operator_of(kind), type, y, x);
    hp_value stride = hp_size_of(b, hp_pointee(hp_type_of(parts.items[0])));
    if (stride.kind == HP_NO_VALUE || (hp_is_known(stride) && !stride.number.low))
        return hp_unsupported(b, cursor, "an element of variable size");
    bool of_bytes = hp_is_known(stride) && stride.number.low == 1;
    if (of_bytes && hp_is_known(y) && !hp_is_code_address(y)) /* an old `container_of` */
        return combine(b, cursor, HP_SUBTRACT, type, x, hp_integer(y.number.low));
    hp_value bytes =
        hp_emit_value(b, cursor, false, (hp_instruction){.opcode = HP_IR_DISTANCE, .a = x, .b = y});
    return hp_arithmetic(b, cursor, HP_DIVIDE, type.number, bytes, stride);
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
        return hp_lower_word(b, operand);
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

/* One of the ways to a value, which is still to be joined with the others. */
typedef struct {
    CXCursor cursor;
    hp_value value;
    unsigned location;
} arm;

static hp_value join_arms(hp_builder *b, hp_type type, const arm *arms, unsigned count) {
    bool pointer = type.kind == HP_POINTER_TYPE;
    for (unsigned i = 0; i < count; i++)
        pointer |= arms[i].value.pointer;
    hp_value result = type.kind == HP_VOID_TYPE ? (hp_value){0} : hp_temporary(b, pointer);
    unsigned joined = hp_new_location(b);
    for (unsigned i = 0; i < count; i++) {
        b->here = arms[i].location;
        if (result.kind != HP_NO_VALUE)
            hp_emit_copy(b, arms[i].cursor, result,
                         hp_kept_as(b, arms[i].cursor, arms[i].value, pointer, type.number));
        hp_go_to(b, joined);
    }
    b->here = joined;
    return type.kind == HP_OPAQUE_TYPE ? hp_number_value(hp_any(HP_INT64)) : result;
}

static arm lower_arm(hp_builder *b, CXCursor cursor, hp_type type, unsigned from) {
    b->here = from;
    hp_value value = hp_lower_as(b, cursor, type);
    return (arm){cursor, value, b->here};
}

/* The value of a struct is only asked for here when it is dropped. */
static hp_type value_type(CXCursor cursor) {
    hp_type type = hp_type_of(cursor);
    return type.kind == HP_RECORD_TYPE ? (hp_type){.kind = HP_VOID_TYPE} : type;
}

/* `condition ? first : second`; with no `first`, the condition's own value is given. */
static hp_value lower_conditional(hp_builder *b, CXCursor cursor, CXCursor condition,
                                  const CXCursor *first, CXCursor second) {
    hp_type type = value_type(cursor);
    unsigned yes = hp_new_location(b);
    unsigned no = hp_new_location(b);
    arm arms[2];
    if (first) {
        hp_lower_condition(b, condition, yes, no);
        arms[0] = lower_arm(b, *first, type, yes);
    } else {
        hp_value value = hp_lower_word(b, condition);
        hp_test_value(b, condition, value, hp_type_of(condition), yes, no);
        b->here = yes;
        value = hp_cast(b, condition, value, hp_type_of(condition), type);
        arms[0] = (arm){condition, value, b->here};
    }
    arms[1] = lower_arm(b, second, type, no);
    return join_arms(b, type, arms, 2);
}

static bool is_plain_constant(CXCursor cursor) {
    cursor = hp_stripped(cursor);
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    return kind == CXCursor_IntegerLiteral || kind == CXCursor_CharacterLiteral ||
           clang_getCursorKind(clang_getCursorReferenced(cursor)) == CXCursor_EnumConstantDecl;
}

/* If several associations may be the chosen one, a proof covers them all. */
static hp_value lower_generic(hp_builder *b, CXCursor cursor) {
    hp_cursors parts = hp_children(b->arena, cursor);
    hp_cursors possible = {0};
    bool constant = true;
    for (unsigned i = 0; i < parts.count; i++) {
        if (hp_may_be_selected(cursor, parts.items[i], i)) {
            HP_PUSH(b->arena, possible, parts.items[i]);
            constant &= is_plain_constant(parts.items[i]);
        }
    }
    hp_type type = value_type(cursor);
    int64_t value = 0;
    if (possible.count == 1)
        return hp_lower_word(b, possible.items[0]);
    if (constant && type.kind == HP_INTEGER_TYPE && hp_evaluate_integer(cursor, &value))
        return hp_number_value(hp_exact(type.number, value));
    if (!possible.count)
        return hp_unsupported(b, cursor, "this '_Generic'");
    hp_emit(b, cursor, (hp_instruction){.opcode = HP_IR_IN_PROOF, .holds = true});
    arm *arms = HP_NEW_ARRAY(b->arena, arm, possible.count);
    for (unsigned i = 0; i < possible.count; i++) {
        unsigned start = hp_new_location(b);
        hp_fork(b, start);
        unsigned rest = b->here;
        arms[i] = lower_arm(b, possible.items[i], type, start);
        b->here = rest;
    }
    return join_arms(b, type, arms, possible.count);
}

static hp_value lower_constant(hp_builder *b, CXCursor cursor, const char *otherwise) {
    hp_type type = hp_type_of(cursor);
    int64_t value = 0;
    if (type.kind == HP_INTEGER_TYPE && hp_evaluate_integer(cursor, &value))
        return hp_number_value(hp_exact(type.number, value));
    return hp_unsupported(b, cursor, otherwise);
}

/* An operand whose size varies is evaluated (C11 6.5.3.4). libclang shows the lengths in a type
 * name as operands too, but those are no arrays. */
static hp_value lower_size(hp_builder *b, CXCursor cursor) {
    CXCursor operand = hp_last_child(cursor);
    hp_type type = hp_type_of(operand);
    if (type.kind != HP_ARRAY_TYPE || type.size >= 0 || !hp_starts_with(cursor, "sizeof") ||
        !hp_ends_with(cursor, operand))
        return lower_constant(b, cursor, "a size that is not constant");
    hp_lower_lvalue(b, operand);
    hp_value size = hp_size_of(b, type);
    if (size.kind == HP_NO_VALUE)
        return hp_unsupported(b, cursor, "a size that is not constant");
    return hp_arithmetic(b, cursor, HP_CONVERT, hp_type_of(cursor).number, size, (hp_value){0});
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
    CXCursor selected = hp_selected(cursor);
    if (!clang_Cursor_isNull(selected))
        return hp_lower_word(b, selected);
    if (hp_is_next_argument(cursor))
        return hp_emit_load(b, hp_lower_next_argument(b, cursor));
    hp_value value = {0};
    if (hp_lower_atomic(b, cursor, &value))
        return value;
    bool offset = hp_starts_with(cursor, "__builtin_offsetof");
    bool unevaluated = hp_starts_with(cursor, "__builtin_types_compatible_p");
    for (unsigned i = 0; i < parts.count && !unevaluated; i++)
        if (clang_isExpression(clang_getCursorKind(parts.items[i])) &&
            (offset ? hp_may_have_effect(parts.items[i])
                    : clang_getCursorKind(hp_stripped(parts.items[i])) != CXCursor_IntegerLiteral))
            return hp_unsupported(b, cursor, "this kind of expression");
    return lower_constant(b, cursor, "this kind of expression");
}

static hp_value lower_read(hp_builder *b, CXCursor cursor) {
    hp_value value = {0};
    if (hp_read_constant(b, cursor, &value) || hp_read_program_argument(b, cursor, &value))
        return value;
    if (clang_getCursorKind(cursor) == CXCursor_ArraySubscriptExpr &&
        hp_type_of(cursor).kind == HP_ARRAY_TYPE) /* it may be the row past the end */
        return hp_lower_address(b, cursor);
    return hp_emit_load(b, hp_lower_lvalue(b, cursor));
}

static hp_value lower_by_kind(hp_builder *b, CXCursor cursor) {
    if (is_logical(cursor)) {
        unsigned yes = hp_new_location(b);
        unsigned no = hp_new_location(b);
        lower_logical(b, cursor, yes, no);
        return hp_truth_value(b, cursor, hp_type_of(cursor).number, yes, no);
    }
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_ParenExpr:
        return hp_lower_word(b, hp_last_child(cursor));
    case CXCursor_UnexposedExpr:
        return lower_unexposed(b, cursor);
    case CXCursor_CStyleCastExpr:
        hp_lower_sizes(b, cursor);
        return hp_lower_as(b, hp_last_child(cursor), value_type(cursor));
    case CXCursor_IntegerLiteral:
    case CXCursor_CharacterLiteral:
    case CXCursor_CXXBoolLiteralExpr:
        return lower_constant(b, cursor, "this constant");
    case CXCursor_UnaryExpr:
        return lower_size(b, cursor);
    case CXCursor_AddrLabelExpr:
        return hp_label_address(b, cursor);
    case CXCursor_FloatingLiteral:
    case CXCursor_ImaginaryLiteral:
        return hp_number_value(hp_any(HP_INT64));
    case CXCursor_CXXNullPtrLiteralExpr:
        return hp_pointer_value(hp_exact(HP_INT64, 0));
    case CXCursor_DeclRefExpr:
        if (clang_getCursorKind(clang_getCursorReferenced(cursor)) == CXCursor_EnumConstantDecl)
            return lower_constant(b, cursor, "this constant");
        if (hp_is_standard_stream(b->arena, cursor))
            return hp_standard_stream(b, cursor);
        return lower_read(b, cursor);
    case CXCursor_MemberRefExpr:
    case CXCursor_ArraySubscriptExpr:
        return lower_read(b, cursor);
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
        return hp_lower_call(b, cursor, (hp_value){0});
    case CXCursor_StmtExpr:
        return hp_lower_block(b, hp_last_child(cursor), value_type(cursor));
    case CXCursor_GenericSelectionExpr:
        return lower_generic(b, cursor);
    default:
        return hp_unsupported(b, cursor, "this kind of expression");
    }
}

hp_value hp_lower_word(hp_builder *b, CXCursor cursor) {
    hp_scope *outer = b->scope;
    hp_value value = lower_by_kind(b, cursor);
    /* A temporary ends here, which is too early for a pointer into it. */
    if (b->scope != outer && (hp_type_of(cursor).kind == HP_ARRAY_TYPE ||
                              clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_AddrOf))
        hp_unsupported(b, cursor, "a pointer into a returned struct");
    hp_return_to_scope(b, cursor, outer);
    return value;
}

hp_value hp_lower_value(hp_builder *b, CXCursor cursor) {
    hp_value value = hp_lower_word(b, cursor);
    if (!value.pointer)
        return value;
    hp_type type = hp_type_of(cursor);
    return hp_kept_as(b, cursor, value, type.kind != HP_INTEGER_TYPE, type.number);
}
