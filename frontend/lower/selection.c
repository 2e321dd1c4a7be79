#include "frontend/lower/selection.h"

/* The first child is the controlling expression, unless a type stands in its place. The shortest
 * text that would then come before that child is this. */
static const char before_association[] = "_Generic(T,T:";

static bool controls(CXCursor generic, CXCursor first) {
    CXFile files[2] = {NULL, NULL};
    unsigned offsets[2] = {0, 0};
    for (unsigned i = 0; i < 2; i++)
        clang_getSpellingLocation(clang_getRangeStart(clang_getCursorExtent(i ? first : generic)),
                                  &files[i], NULL, NULL, &offsets[i]);
    return clang_File_isEqual(files[0], files[1]) && offsets[1] > offsets[0] &&
           offsets[1] - offsets[0] < sizeof before_association - 1;
}

bool hp_may_be_selected(CXCursor generic, CXCursor operand, unsigned index) {
    return clang_isExpression(clang_getCursorKind(operand)) &&
           clang_equalTypes(clang_getCanonicalType(clang_getCursorType(generic)),
                            clang_getCanonicalType(clang_getCursorType(operand))) &&
           (index || !controls(generic, operand));
}

typedef struct {
    CXCursor kept[3];
    unsigned seen, count;
} operands;

static enum CXChildVisitResult keep_operand(CXCursor child, CXCursor parent, CXClientData data) {
    operands *o = data;
    if (clang_getCursorKind(parent) != CXCursor_GenericSelectionExpr ||
        hp_may_be_selected(parent, child, o->seen++)) {
        if (o->count < HP_COUNT(o->kept))
            o->kept[o->count] = child;
        o->count++;
    }
    return CXChildVisit_Continue;
}

CXCursor hp_selected(CXCursor cursor) {
    enum CXCursorKind kind = clang_getCursorKind(cursor);
    operands o = {{clang_getNullCursor()}, 0, 0};
    int64_t condition = 0;
    if (kind == CXCursor_GenericSelectionExpr || kind == CXCursor_UnexposedExpr)
        clang_visitChildren(cursor, keep_operand, &o);
    if (kind == CXCursor_GenericSelectionExpr && o.count == 1)
        return o.kept[0];
    if (kind == CXCursor_UnexposedExpr && o.count == 3 &&
        hp_starts_with(cursor, "__builtin_choose_expr") &&
        hp_evaluate_integer(o.kept[0], &condition))
        return o.kept[condition ? 1 : 2];
    return clang_getNullCursor();
}
