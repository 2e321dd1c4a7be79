#include "frontend/lower/effects.h"

#include "core/logic.h"

static bool is_repeatable(CXCursor value) {
    static const enum CXCursorKind kinds[] = {CXCursor_CallExpr, CXCursor_StmtExpr,
                                              CXCursor_CompoundLiteralExpr,
                                              CXCursor_CompoundAssignOperator};
    enum CXUnaryOperatorKind unary = clang_getCursorUnaryOperatorKind(value);
    if ((unary >= CXUnaryOperator_PostInc && unary <= CXUnaryOperator_PreDec) ||
        clang_getCursorBinaryOperatorKind(value) == CXBinaryOperator_Assign)
        return false;
    for (unsigned i = 0; i < HP_COUNT(kinds); i++)
        if (clang_getCursorKind(value) == kinds[i])
            return false;
    return clang_getCursorKind(value) != CXCursor_UnexposedExpr ||
           !clang_Cursor_isNull(hp_implicit_operand(value));
}

static enum CXChildVisitResult find_effect(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    (void)data;
    return is_repeatable(cursor) ? CXChildVisit_Recurse : CXChildVisit_Break;
}

bool hp_may_have_effect(CXCursor expression) {
    return !is_repeatable(expression) || clang_visitChildren(expression, find_effect, NULL);
}
