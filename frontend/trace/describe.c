#include "frontend/trace/describe.h"

#include <inttypes.h>
#include <string.h>

#include "frontend/lower/types.h"

enum { LONGEST = 60, DEEPEST = 8 };

static CXCursor without_casts(CXCursor cursor) {
    cursor = hp_stripped(cursor);
    return clang_getCursorKind(cursor) == CXCursor_CStyleCastExpr
               ? without_casts(hp_last_child(cursor))
               : cursor;
}

static const char *text_of(hp_arena *arena, CXCursor written, unsigned depth);

/* As the operand of an operator; `tight` if that is a postfix one. */
static const char *operand_text(hp_arena *arena, CXCursor cursor, unsigned depth, bool tight) {
    const char *text = text_of(arena, cursor, depth + 1);
    enum CXCursorKind kind = clang_getCursorKind(without_casts(cursor));
    bool loose = kind == CXCursor_BinaryOperator || (tight && kind == CXCursor_UnaryOperator);
    return text && loose ? hp_format(arena, "(%s)", text) : text;
}

static const char *member_text(hp_arena *arena, CXCursor cursor, unsigned depth) {
    CXCursor record = without_casts(hp_last_child(cursor));
    bool arrow = hp_type_of(hp_last_child(cursor)).kind != HP_RECORD_TYPE;
    if (arrow && clang_getCursorUnaryOperatorKind(record) == CXUnaryOperator_AddrOf) {
        record = hp_last_child(record);
        arrow = false;
    }
    const char *whole = operand_text(arena, record, depth, true);
    const char *name = hp_spelling(arena, cursor);
    if (!whole || !*name)
        return whole;
    return hp_format(arena, "%s%s%s", whole, arrow ? "->" : ".", name);
}

static const char *unary_text(hp_arena *arena, CXCursor cursor, unsigned depth) {
    enum CXUnaryOperatorKind kind = clang_getCursorUnaryOperatorKind(cursor);
    const char *sign = hp_take_string(arena, clang_getUnaryOperatorKindSpelling(kind));
    bool postfix = kind == CXUnaryOperator_PostInc || kind == CXUnaryOperator_PostDec;
    const char *operand = operand_text(arena, hp_last_child(cursor), depth, postfix);
    if (!operand || kind == CXUnaryOperator_Extension)
        return operand;
    return hp_format(arena, "%s%s", postfix ? operand : sign, postfix ? sign : operand);
}

static const char *binary_text(hp_arena *arena, CXCursor cursor, unsigned depth) {
    hp_cursors parts = hp_children(arena, cursor);
    bool subscript = clang_getCursorKind(cursor) == CXCursor_ArraySubscriptExpr;
    const char *left = operand_text(arena, parts.items[0], depth, subscript);
    const char *right = subscript ? text_of(arena, parts.items[1], depth + 1)
                                  : operand_text(arena, parts.items[1], depth, false);
    if (!left || !right)
        return NULL;
    if (subscript)
        return hp_format(arena, "%s[%s]", left, right);
    CXString sign = clang_getBinaryOperatorKindSpelling(clang_getCursorBinaryOperatorKind(cursor));
    return hp_format(arena, "%s %s %s", left, hp_take_string(arena, sign), right);
}

static const char *text_of(hp_arena *arena, CXCursor written, unsigned depth) {
    CXCursor cursor = without_casts(written);
    int64_t value = 0;
    if (depth > DEEPEST)
        return NULL;
    switch (clang_getCursorKind(cursor)) {
    case CXCursor_DeclRefExpr:
    case CXCursor_VarDecl:
    case CXCursor_ParmDecl:
        return hp_spelling(arena, cursor);
    case CXCursor_MemberRefExpr:
        return member_text(arena, cursor, depth);
    case CXCursor_UnaryOperator:
        return unary_text(arena, cursor, depth);
    case CXCursor_BinaryOperator:
    case CXCursor_ArraySubscriptExpr:
        return binary_text(arena, cursor, depth);
    case CXCursor_CallExpr: {
        const char *name = operand_text(arena, hp_children(arena, cursor).items[0], depth, true);
        const char *arguments = clang_Cursor_getNumArguments(cursor) ? "..." : "";
        return name ? hp_format(arena, "%s(%s)", name, arguments) : NULL;
    }
    case CXCursor_CharacterLiteral:
        return hp_evaluate_integer(cursor, &value) && value >= ' ' && value <= '~' &&
                       value != '\'' && value != '\\'
                   ? hp_format(arena, "'%c'", (char)value)
                   : hp_format(arena, "%" PRId64, value);
    case CXCursor_IntegerLiteral:
        if (!hp_evaluate_integer(cursor, &value))
            return NULL;
        return !value && hp_type_of(written).kind == HP_POINTER_TYPE
                   ? "NULL"
                   : hp_format(arena, "%" PRIu64, (uint64_t)value);
    default:
        return NULL;
    }
}

const char *hp_describe(hp_arena *arena, CXCursor cursor, const char *otherwise) {
    const char *text = text_of(arena, cursor, 0);
    return text && strlen(text) <= LONGEST ? hp_format(arena, "'%s'", text) : otherwise;
}
