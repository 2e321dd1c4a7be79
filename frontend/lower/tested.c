#include "frontend/lower/tested.h"

typedef struct {
    CXCursor call;
    CXCursor holder; /* the variable or member that the result is put in, or the null cursor */
} result;

static bool is_assignment(CXCursor cursor) {
    return clang_getCursorBinaryOperatorKind(cursor) == CXBinaryOperator_Assign;
}

/* Two cursors for one expression differ if they were found along different paths. */
static bool is_call(const result *r, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    return clang_getCursorKind(cursor) == CXCursor_CallExpr &&
           clang_equalRanges(clang_getCursorExtent(cursor), clang_getCursorExtent(r->call));
}

static enum CXChildVisitResult find_holder(CXCursor cursor, CXCursor parent, CXClientData data) {
    result *r = data;
    if (!is_call(r, cursor))
        return CXChildVisit_Recurse;
    if (clang_getCursorKind(parent) == CXCursor_VarDecl)
        r->holder = parent;
    else if (is_assignment(parent))
        r->holder = clang_getCursorReferenced(hp_stripped(hp_first_child(parent)));
    return CXChildVisit_Break;
}

static bool is_result(const result *r, CXCursor cursor) {
    cursor = hp_stripped(cursor);
    if (is_assignment(cursor))
        return is_call(r, hp_last_child(cursor));
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    return is_call(r, cursor) ||
           ((kind == CXCursor_DeclRefExpr || kind == CXCursor_MemberRefExpr) &&
            clang_equalCursors(clang_getCursorReferenced(cursor), r->holder));
}

static enum CXChildVisitResult find_test(CXCursor cursor, CXCursor parent, CXClientData data) {
    (void)parent;
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    enum CXBinaryOperatorKind op = clang_getCursorBinaryOperatorKind(cursor);
    bool both = (op >= CXBinaryOperator_LT && op <= CXBinaryOperator_NE) ||
                op == CXBinaryOperator_LAnd || op == CXBinaryOperator_LOr;
    bool first = both || kind == CXCursor_IfStmt || kind == CXCursor_WhileStmt ||
                 kind == CXCursor_ConditionalOperator ||
                 clang_getCursorUnaryOperatorKind(cursor) == CXUnaryOperator_LNot;
    return (first && is_result(data, hp_first_child(cursor))) ||
                   (both && is_result(data, hp_last_child(cursor)))
               ? CXChildVisit_Break
               : CXChildVisit_Recurse;
}

bool hp_is_result_tested(CXCursor function, CXCursor call) {
    result r = {call, clang_getNullCursor()};
    clang_visitChildren(function, find_holder, &r);
    return clang_visitChildren(function, find_test, &r);
}
